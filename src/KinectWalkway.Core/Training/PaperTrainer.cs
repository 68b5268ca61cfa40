using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Detection.Paper;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Numerics;

namespace KinectWalkway.Core.Training;

/// <summary>
/// Fits each feature's distribution at each transition, which the paper describes but does not print.
/// </summary>
internal static class PaperTrainer
{
    /// <summary>Values this long before and after a transition tell which way a feature points.</summary>
    private const double ContextS = 0.1;

    public static PaperFeature[] Fit(IReadOnlyList<LabelledTrial> trials)
    {
        var samples = trials.SelectMany(Sample).ToLookup(sample => (sample.Phase, sample.Feature));
        return
        [
            .. from phase in Enum.GetValues<GaitPhase>()
            from feature in Enum.GetValues<AnkleVelocity>()
            select Fit(phase, feature, [.. samples[(phase, feature)]]),
        ];
    }

    private static PaperFeature Fit(GaitPhase phase, AnkleVelocity feature, List<Observation> near)
    {
        // The transition's own frame is the first after the label.
        var atTransition = near.Where(sample => sample.SinceS is >= 0 and < FusedFrame.PeriodS)
            .Select(sample => sample.Value)
            .Order()
            .ToList();
        Trainer.RequireEnough(2 * atTransition.Count, $"events that end {phase.Code()}, counted twice,");
        var before = Median.Of(near.Where(sample => sample.SinceS < 0).Select(sample => sample.Value));
        var after = Median.Of(near.Where(sample => sample.SinceS >= 0).Select(sample => sample.Value));
        var distribution = Frechet.Fit(atTransition);
        return new PaperFeature(
            phase,
            feature,
            distribution,
            IsComplement: before < after,
            distribution.KolmogorovSmirnov(atTransition)
        );
    }

    private static IEnumerable<Observation> Sample(LabelledTrial trial) =>
        from motion in trial.Replay()
        from label in trial.Labels
        let sinceS = motion.Now.SecondsSince(label.Time)
        where Math.Abs(sinceS) <= ContextS
        from feature in Enum.GetValues<AnkleVelocity>()
        let value = PaperFeature.Measure(motion, feature)
        where !double.IsNaN(value)
        select new Observation(GaitCycle.PhaseEndedBy(label.Side, label.Kind), feature, sinceS, value);

    private sealed record Observation(GaitPhase Phase, AnkleVelocity Feature, double SinceS, double Value);
}
