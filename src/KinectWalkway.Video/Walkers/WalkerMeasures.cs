using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Synchrony;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;

namespace KinectWalkway.Video.Walkers;

/// <summary>Measures one walker in a video as far as the view allows, and says what speaks against the figures.</summary>
internal sealed class WalkerMeasures
{
    private const string FrontalBalanceKey = "balance_frontal_variance_deg2";

    private const string NotFromFront = "This does not show from in front or behind. Film from the side.";
    private const string OnlyFromFront = "This shows only from in front or behind.";
    private const string OnlyFromSide = "The timing of steps shows only from the side, and this view is at an angle.";
    private const string TooFewSteps = "Too few steady steps with a planted foot were found.";

    /// <summary>With more exchanges than this, the estimator's majority no longer says which leg is the left.</summary>
    private const double MaxSwappedShare = 0.3;

    /// <summary>Legs take turns, so their frequencies are equal.</summary>
    private const double MaxFrequencyDifference = 0.12;

    /// <summary>An arm that is laid on the other for half of each stride shows twice that one's frequency.</summary>
    private const double DoubledFrequency = 1.6;

    private readonly VideoWalker _walker;

    public WalkerMeasures(VideoWalker walker, DetectorModel model)
    {
        _walker = walker;
        if (walker.GoesBackwards)
        {
            Reasons.Add(new VerdictReason(Quality.Unusable, ReasonCodes.GoesBackwards));
            Measures = None(ReasonCodes.GoesBackwards.Sentence);
        }
        else if (walker.View == View.Frontal)
        {
            MeasureFromFront();
        }
        else
        {
            MeasureSwings(model);
        }
    }

    public List<Measure> Measures { get; private set; } = [];

    public List<VerdictReason> Reasons { get; } = [];

    public BodyAngles? Angles { get; private set; }

    public Walk? Walk { get; private set; }

    /// <summary>Every measure of a video, without a value.</summary>
    public static List<Measure> None(string reason)
    {
        var swings = SynchronyAnalysis.Of(new BodyAngles(1, null, null, null, null, null)).Measures;
        return [.. swings.Select(measure => measure.Withheld(reason)), .. StepTiming.Of(null, reason)];
    }

    private static bool Differ(double? one, double? other) => Math.Abs((one / other) - 1 ?? 0) > MaxFrequencyDifference;

    private void MeasureFromFront()
    {
        var footage = _walker.Footage;
        Angles = new BodyAngles(footage.RateHz, null, null, null, null, null)
        {
            TrunkFrontalDeg = footage.Signal(figure => figure.TrunkDeg()),
        };
        var balance = SynchronyAnalysis.Of(Angles).Measures.Single(measure => measure.Key == FrontalBalanceKey);
        Measures = None(NotFromFront).ConvertAll(measure => measure.Key == FrontalBalanceKey ? balance : measure);
    }

    private void MeasureSwings(DetectorModel model)
    {
        Angles = ForwardAngles();
        var synchrony = SynchronyAnalysis.Of(Angles);
        double? Hz(Side side, bool isArm) =>
            synchrony.Limbs.Single(limb => limb.Side == side && limb.IsArm == isArm).FrequencyHz;
        Measures.AddRange(
            synchrony.Measures.Select(measure =>
                measure.Key == FrontalBalanceKey ? measure.Withheld(OnlyFromFront) : measure
            )
        );

        var strideHz = Hz(Side.Left, isArm: false);
        if (strideHz is null)
        {
            Doubt(ReasonCodes.NoLegRhythm);
        }
        else if (Differ(strideHz, Hz(Side.Right, isArm: false)))
        {
            Doubt(ReasonCodes.LegRatesDiffer);
        }

        var far = _walker.FarSide;
        if (_walker.View == View.Side && Hz(far, isArm: true) > DoubledFrequency * Hz(far.Other(), isArm: true))
        {
            Doubt(ReasonCodes.FarArmDoubled.With(far.Word()));
        }

        if (_walker.SwappedShare > MaxSwappedShare)
        {
            Doubt(ReasonCodes.LegsConfused);
        }

        MeasureSteps(strideHz, model);
    }

    private BodyAngles ForwardAngles()
    {
        var footage = _walker.Footage;
        var far = _walker.FarSide;
        var isInvented = FarArm.IsInvented(_walker);
        if (isInvented)
        {
            Reasons.Add(new VerdictReason(Quality.Good, ReasonCodes.FarArmHidden.With(far.Word())));
        }

        double[] Forward(double[] anglesDeg) => Array.ConvertAll(anglesDeg, angle => _walker.Direction * angle);
        double[]? Arm(Side side) => isInvented && side == far ? null : Forward(footage.ArmDeg(side));
        return new BodyAngles(
            footage.RateHz,
            Arm(Side.Right),
            Arm(Side.Left),
            Forward(footage.LegDeg(Side.Right)),
            Forward(footage.LegDeg(Side.Left)),
            Forward(footage.Signal(figure => figure.TrunkDeg()))
        );
    }

    private void MeasureSteps(double? strideHz, DetectorModel model)
    {
        if (_walker.View != View.Side)
        {
            Measures.AddRange(StepTiming.Of(null, OnlyFromSide));
            return;
        }

        Walk = SideView.FindWalk(_walker, strideHz, model);
        if (Walk is null or { Verdict.Quality: Quality.Unusable })
        {
            Measures.AddRange(StepTiming.Of(null, TooFewSteps));
            return;
        }

        Measures.AddRange(StepTiming.Of(Walk, TooFewSteps));

        // The other reasons speak of sensors, and of places on a walkway that is made up.
        var doubts = Walk.Verdict.Grounds.Where(reason => reason.AtBest != Quality.Good).ToList();
        Reasons.AddRange(doubts.Where(reason => reason.Basis == ReasonBasis.Events));
        if (doubts.Exists(reason => reason.Basis != ReasonBasis.Events))
        {
            Doubt(ReasonCodes.LegsLost);
        }
    }

    private void Doubt(Reason reason) => Reasons.Add(new VerdictReason(Quality.Doubtful, reason));
}
