using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Video.Walkers;

/// <summary>The measures of a walk that need only the times of its events.</summary>
internal static class StepTiming
{
    private static readonly StepQuantity[] Quantities =
    [
        StepQuantity.StepTime,
        StepQuantity.StrideTime,
        StepQuantity.Stance,
        StepQuantity.Swing,
        StepQuantity.SingleSupport,
        StepQuantity.DoubleSupport,
        StepQuantity.StanceShare,
        StepQuantity.SwingShare,
        StepQuantity.SingleSupportShare,
        StepQuantity.DoubleSupportShare,
    ];

    /// <param name="reason">Given for each measure that has no value.</param>
    public static List<Measure> Of(Walk? walk, string reason)
    {
        var tallies = new PooledSteps();
        if (walk is not null)
        {
            tallies.Add(walk, Cycle.AllOf(walk));
        }

        List<Measure> measures =
        [
            Measure.Of(Pace.CadenceKey, "Cadence", "steps/min", null, walk?.Summary.CadencePerMin, reason),
        ];
        foreach (var quantity in Quantities)
        {
            Measure Mean(Side side) =>
                Measure.Of(quantity.Key, quantity.Label, quantity.Unit, side, tallies[quantity, side].Mean, reason);

            var left = Mean(Side.Left);
            var right = Mean(Side.Right);
            var symmetry = PooledSteps.Symmetry(quantity, left, right);
            measures.AddRange(left, right, symmetry.Value is null ? symmetry.Withheld(reason) : symmetry);
        }

        return measures;
    }
}
