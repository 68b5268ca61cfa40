using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Measuring;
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
        var steps = new PooledSteps();
        if (walk is not null)
        {
            steps.Add(walk, Cycle.AllOf(walk));
        }

        Measure Figure(string key, Side? side, double? value) => MeasureCatalogue.Find(key)!.With(side, value, reason);

        List<Measure> measures = [Figure(Pace.CadenceKey, null, walk?.Summary.CadencePerMin)];
        foreach (var quantity in Quantities)
        {
            var left = steps[quantity, Side.Left].Mean;
            var right = steps[quantity, Side.Right].Mean;
            measures.AddRange(
                Figure(quantity.Key, Side.Left, left),
                Figure(quantity.Key, Side.Right, right),
                Figure(quantity.SymmetryKey, null, SymmetryIndex.Pct(left, right))
            );
        }

        return measures;
    }
}
