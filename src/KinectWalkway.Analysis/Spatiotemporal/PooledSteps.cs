using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Margins;
using KinectWalkway.Analysis.Signals;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Analysis.Spatiotemporal;

/// <summary>What a pressure walkway reports, from the steady steps and whole cycles of one walk or many.</summary>
public sealed class PooledSteps
{
    /// <summary>Two values give no usable estimate of the spread.</summary>
    private const int MinForSpread = 3;

    /// <summary>A late strike lengthens one side's step and shortens the other's, so the sides' errors add up.</summary>
    private const double OpposedErrors = 1.2;

    // Margins that still tell a typical walker from one who is clearly uneven.
    private const double UsefulSymmetryPct = 30;
    private const double UsefulCvPct = 4;

    private readonly RunningStats[] _tallies = new RunningStats[2 * StepQuantity.All.Length];

    public ref RunningStats this[StepQuantity quantity, Side side] => ref _tallies[(2 * quantity.Index) + (int)side];

    /// <summary>The widest of the walks' treadmills, as a share of its speed; 0 over ground.</summary>
    public double BeltMarginShare { get; private set; }

    public void Add(Walk walk, List<Cycle> cycles)
    {
        BeltMarginShare = Math.Max(BeltMarginShare, walk.Belt?.MarginShare ?? 0);
        for (var i = 0; i < walk.Steps.Count; i++)
        {
            if (walk.Steps[i].IsSteady)
            {
                Add(walk.Steps[i], isStrideSteady: i > 0 && walk.Steps[i - 1].IsSteady, walk.Summary.LegLengthM);
            }
        }

        foreach (var cycle in cycles)
        {
            Add(cycle, StepQuantity.Stance, StepQuantity.StanceShare, cycle.StanceS);
            Add(cycle, StepQuantity.Swing, StepQuantity.SwingShare, cycle.DurationS - cycle.StanceS);
            Add(cycle, StepQuantity.SingleSupport, StepQuantity.SingleSupportShare, cycle.SingleSupportS);
            Add(
                cycle,
                StepQuantity.DoubleSupport,
                StepQuantity.DoubleSupportShare,
                cycle.StanceS - cycle.SingleSupportS
            );
        }
    }

    public void Merge(PooledSteps other)
    {
        BeltMarginShare = Math.Max(BeltMarginShare, other.BeltMarginShare);
        for (var i = 0; i < _tallies.Length; i++)
        {
            _tallies[i].Merge(other._tallies[i]);
        }
    }

    /// <param name="oneSidedness">From 0, both legs seen alike, to 1, one leg always behind the other.</param>
    public void AppendTo(List<Measure> measures, double oneSidedness)
    {
        foreach (var quantity in StepQuantity.All)
        {
            var left = Mean(quantity, Side.Left, oneSidedness);
            var right = Mean(quantity, Side.Right, oneSidedness);
            measures.AddRange([left, .. Spreads(quantity, left), right, .. Spreads(quantity, right)]);
            measures.Add(Symmetry(quantity, left, right));
        }
    }

    public static Measure Symmetry(StepQuantity quantity, Measure left, Measure right)
    {
        var sum = left.Value + right.Value;
        var reason = sum is null ? "It was not measured on both sides." : "The sum of the two sides is not above zero.";
        var indexPct = SymmetryIndex.Pct(left.Value, right.Value);
        var measure = Measure.Of(
            quantity.SymmetryKey,
            $"{quantity.Label}, symmetry index",
            "%",
            null,
            indexPct,
            reason
        );
        if (left.Margin is not { } ofLeft || right.Margin is not { } ofRight || sum is not { } total)
        {
            return measure;
        }

        return measure.WithMargin(ofLeft.Plus(ofRight).Times(OpposedErrors * 200 / total), UsefulSymmetryPct);
    }

    private Measure Mean(StepQuantity quantity, Side side, double oneSidedness)
    {
        var tally = this[quantity, side];
        var reason = $"No steady {side.Word()} step or cycle gave it.";
        var measure = Measure.Of(quantity.Key, quantity.Label, quantity.Unit, side, tally.Mean, reason);
        return measure.WithMargin(new Sample(tally.Count, oneSidedness, tally.Sd ?? 0));
    }

    /// <summary>The SD and the CV that belong to a mean.</summary>
    private Measure[] Spreads(StepQuantity quantity, Measure mean)
    {
        var side = mean.Side!.Value;
        var tally = this[quantity, side];
        var sd = tally.Count >= MinForSpread ? tally.Sd : null;
        var tooFew = $"A spread needs {MinForSpread} steady {side.Word()} values; there were {tally.Count}.";
        var noCv = sd is null ? tooFew : "The mean is not above zero.";
        var pctPerUnit = tally.Mean > 0 ? 100 / tally.Mean : null;

        var margin = ErrorModels.Of(quantity.Key).MarginOfSd(sd ?? 0, tally.Count);
        var ofSd = Measure.Of(quantity.SdKey, $"{quantity.Label}, SD", quantity.Unit, side, sd, tooFew);
        var ofCv = Measure.Of(quantity.CvKey, $"{quantity.Label}, CV", "%", side, sd * pctPerUnit, noCv);
        return
        [
            ofSd.WithMargin(margin, UsefulCvPct / pctPerUnit ?? 0),
            ofCv.WithMargin(margin.Times(pctPerUnit ?? 0), UsefulCvPct),
        ];
    }

    private void Add(Step step, bool isStrideSteady, double? legLengthM)
    {
        var side = step.Side;
        this[StepQuantity.StepLength, side].Add(step.LengthM);
        this[StepQuantity.ScaledStepLength, side].Add(step.LengthM / legLengthM);
        this[StepQuantity.StepWidth, side].Add(step.WidthM);
        this[StepQuantity.StepTime, side].Add(step.TimeS);
        this[StepQuantity.StepCadence, side].Add(60 / step.TimeS);
        this[StepQuantity.WalkRatio, side].Add(1000 * step.LengthM * step.TimeS / 60);
        if (isStrideSteady)
        {
            this[StepQuantity.StrideLength, side].Add(step.StrideLengthM);
            this[StepQuantity.ScaledStrideLength, side].Add(step.StrideLengthM / legLengthM);
            this[StepQuantity.StrideTime, side].Add(step.StrideTimeS);
            this[StepQuantity.StrideSpeed, side].Add(step.StrideLengthM / step.StrideTimeS);
        }
    }

    private void Add(Cycle cycle, StepQuantity time, StepQuantity share, double durationS)
    {
        this[time, cycle.Side].Add(durationS);
        this[share, cycle.Side].Add(100 * durationS / cycle.DurationS);
    }
}
