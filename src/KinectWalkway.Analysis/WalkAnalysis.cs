using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Margins;
using KinectWalkway.Analysis.Portraits;
using KinectWalkway.Analysis.References;
using KinectWalkway.Analysis.Signals;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Analysis.Synchrony;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;

namespace KinectWalkway.Analysis;

/// <summary>All the measures and curves of one walk. It keeps none of the walk's frames.</summary>
public sealed class WalkAnalysis : GaitAnalysis
{
    private WalkAnalysis(
        Walk walk,
        PooledSteps steps,
        PooledLegs legs,
        Norms? norms,
        List<Measure> pace,
        SynchronyAnalysis synchrony,
        List<Measure> synchronyMeasures,
        LegPortraits portraits
    )
        : base(
            steps,
            legs,
            norms,
            pace,
            [.. synchronyMeasures, .. portraits.Measures],
            walk.Verdict.Quality == Quality.Unusable ? "The walk is unusable." : null
        )
    {
        IsUsable = walk.Verdict.Quality != Quality.Unusable;
        StepsUsed = walk.Summary.StepsUsed;
        PaceMeasures = pace;
        Synchrony = synchrony;
        SynchronyMeasures = synchronyMeasures;
        Portraits = portraits;
    }

    /// <summary>An unusable walk has no value in any measure, and is not pooled.</summary>
    public bool IsUsable { get; }

    public int StepsUsed { get; }

    /// <summary>Before any is withheld for its margin, since a session's mean has a smaller one.</summary>
    public IReadOnlyList<Measure> PaceMeasures { get; }

    /// <inheritdoc cref="PaceMeasures"/>
    public IReadOnlyList<Measure> SynchronyMeasures { get; }

    public SynchronyAnalysis Synchrony { get; }

    public LegPortraits Portraits { get; }

    /// <param name="norms">Without a reference there are no regions of deviation and no Procrustes residuals.</param>
    public static WalkAnalysis Of(Walk walk, Norms? norms = null)
    {
        if (walk.Verdict.Quality == Quality.Unusable)
        {
            walk = walk with { Steps = [] };
        }

        var cycles = Cycle.AllOf(walk);
        var steps = new PooledSteps();
        steps.Add(walk, cycles);

        var body = new BodyMotion(walk);
        var trunkDeg = Sampled.Smooth(body.Trunk().LeanDeg());
        var left = new LegMotion(walk, body, Side.Left, trunkDeg, cycles);
        var right = new LegMotion(walk, body, Side.Right, trunkDeg, cycles);
        var legs = new PooledLegs();
        legs[Side.Left].Add(body, left);
        legs[Side.Right].Add(body, right);

        var synchrony = SynchronyAnalysis.OfTracked(BodyAngles.Of(walk, body));
        return new WalkAnalysis(
            walk,
            steps,
            legs,
            norms,
            WithMargins(Pace.Of(walk), walk, legs),
            synchrony,
            WithMargins(synchrony.Measures, walk, legs),
            new LegPortraits(body, left, right)
        );
    }

    /// <summary>For measures that are taken over the whole walk.</summary>
    private static List<Measure> WithMargins(IEnumerable<Measure> measures, Walk walk, PooledLegs legs)
    {
        Measure WithMargin(Measure measure)
        {
            var hiddenness = measure.Side is { } side ? legs[side].HiddenShare : legs.OneSidedness;
            return measure.WithMargin(new Sample(walk.Summary.StepsUsed, hiddenness, measure.Value ?? 0));
        }

        return [.. measures.Select(WithMargin)];
    }
}
