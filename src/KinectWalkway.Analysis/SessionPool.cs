using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Analysis.Portraits;
using KinectWalkway.Analysis.References;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;

namespace KinectWalkway.Analysis;

/// <summary>Pools any number of walks in constant memory.</summary>
/// <remarks>
/// Steps and cycles are pooled one by one. Whatever needs an unbroken stretch of walking is measured in each walk and
/// then averaged, so that separate walks are never joined. Phase portraits are averaged only among walks of one cycle
/// count.
/// </remarks>
public sealed class SessionPool
{
    private readonly PooledSteps _steps = new();
    private readonly PooledLegs _legs = new();
    private readonly MeasureMeans _ofWholeWalks = new();
    private readonly MeasureMeans?[] _portraitsByCycles = new MeasureMeans[PhasePortrait.MaxCycles + 1];
    private Norms? _norms;
    private int _normsLead;
    private WalkAnalysis? _longest;

    public void Add(WalkAnalysis walk)
    {
        if (!walk.IsUsable)
        {
            return;
        }

        _steps.Merge(walk.Steps);
        _legs.Merge(walk.Legs);
        _ofWholeWalks.Add(walk.OfWholeWalk, weight: Math.Max(1, walk.StepsUsed));
        ref var portraits = ref _portraitsByCycles[walk.Portraits.CycleCount];
        portraits ??= new MeasureMeans();
        portraits.Add(walk.OfPortraits, 1);
        if (_longest is null || walk.CycleCount > _longest.CycleCount)
        {
            _longest = walk;
        }

        // Boyer and Moore's majority vote, for a walker whose leg length lies on the line between two references.
        if (_normsLead == 0)
        {
            _norms = walk.Norms;
        }

        _normsLead += walk.Norms?.Name == _norms?.Name ? 1 : -1;
    }

    public SessionAnalysis ToAnalysis()
    {
        if (_longest is null)
        {
            return WithoutWalks();
        }

        var steps = new PooledSteps();
        var legs = new PooledLegs();
        steps.Merge(_steps);
        legs.Merge(_legs);

        var cycles = PortraitCycles();
        var portraits = _portraitsByCycles[cycles]!;
        var ofWalks = _ofWholeWalks
            .Means()
            .Concat(portraits.Means().Select(measure => WithSessionsReason(measure, cycles)));
        return new SessionAnalysis(steps, legs, _norms, ofWalks, _ofWholeWalks.WalkCount)
        {
            PortraitCycles = cycles,
            PortraitWalks = cycles == 0 ? 0 : portraits.WalkCount,
            Longest = _longest,
        };
    }

    private static SessionAnalysis WithoutWalks()
    {
        var blank = MeasureCatalogue.All.SelectMany(
            definition => definition.Sides,
            (definition, side) => definition.With(side, null, null)
        );
        return new SessionAnalysis(new PooledSteps(), new PooledLegs(), norms: null, blank, walkCount: 0);
    }

    /// <summary>A leg may be hidden in the walks that the portraits come from, and seen in the others.</summary>
    private Measure WithSessionsReason(Measure measure, int cycles)
    {
        foreach (var side in Anatomy.Sides)
        {
            if (measure.Reason == CurveCatalogue.Hidden(side) && _legs.HasGoodView(side))
            {
                return measure.Withheld($"No walk with {cycles} cycles in a row showed the {side.Word()} leg well.");
            }
        }

        return measure;
    }

    /// <summary>The cycle count whose walks hold the most cycles between them, preferring one with both legs.</summary>
    private int PortraitCycles()
    {
        var counts = Enumerable
            .Range(1, PhasePortrait.MaxCycles)
            .Where(cycles => _portraitsByCycles[cycles] is not null);
        return counts
            .OrderBy(LegsWithPortraits)
            .ThenBy(cycles => cycles * _portraitsByCycles[cycles]!.WalkCount)
            .LastOrDefault();
    }

    private int LegsWithPortraits(int cycles)
    {
        var measures = _portraitsByCycles[cycles]!.Means().ToList();
        return Anatomy.Sides.Count(side =>
            measures.Exists(measure => measure.Side == side && measure.Value is not null)
        );
    }
}
