using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Core.Verdicts;

/// <summary>What the walk's own events and steps say about its worth.</summary>
internal static class GaitFindings
{
    /// <summary>Two on each side.</summary>
    public const int StepsForFirmFigures = 4;

    private const int StepsForAnyFigure = 2;

    /// <summary>A standing walker's longest double support is far above this, and a slow one's well below.</summary>
    private const double PauseS = 1.5;

    /// <summary>With one source in full and the rest in part, sound evidence leaves less ignorance than this.</summary>
    private const double WeakEvidence = 0.6;

    /// <summary>Knees bend forwards, so on average they lie ahead of the line from hip to ankle.</summary>
    private const double KneeBehindM = 0.02;

    public static IEnumerable<Finding> Of(Walk walk, TrackingRecord tracking)
    {
        if (OfStepCount(walk.Summary.StepsUsed) is { } tooFew)
        {
            yield return tooFew;
        }

        var losses = tracking.Notices.Where(notice => notice.Kind == NoticeKind.PhaseLost && notice.Time < walk.Events[^1].Time).ToList();
        if (losses.Count > 0)
        {
            var times = losses.Count == 1 ? "" : $" It was lost {losses.Count} times in all.";
            yield return new Finding(Quality.Doubtful, $"{losses[0].Text}{times} Steps there are missing, and nothing is measured across them.");
        }

        if (walk.Events.Zip(walk.Events.Skip(1)).Any(pair => pair.Second.Time.SecondsSince(pair.First.Time) > PauseS
            && !losses.Any(loss => loss.Time > pair.First.Time && loss.Time < pair.Second.Time)))
        {
            yield return new Finding(Quality.Doubtful, "The walker paused on the way. The steps around the pause are left out.");
        }

        if (walk.Events.Count(gaitEvent => gaitEvent.IsInterpolated) is > 0 and var stalled)
        {
            yield return new Finding(Quality.Good, $"A sensor stalled briefly over {stalled} of the events; their times are estimates, and measure nothing.");
        }

        if (walk.Events.Average(gaitEvent => gaitEvent.Evidence.Either) > WeakEvidence)
        {
            yield return new Finding(Quality.Doubtful, "The legs were tracked poorly, so the evidence for the events is weak. Dark or loose clothes and sunlight do this.");
        }

        if (KneeAheadM(walk) < -KneeBehindM)
        {
            yield return new Finding(Quality.Unusable, "The knees bend against the direction of travel: the person walked backwards, or the tracker turned them round.");
        }
    }

    public static Finding? OfStepCount(int steps)
    {
        var count = steps == 1 ? "1 steady step was" : $"{steps} steady steps were";
        return steps < StepsForFirmFigures
            ? new Finding(steps < StepsForAnyFigure ? Quality.Unusable : Quality.Doubtful, $"Only {count} measured; {StepsForFirmFigures} are needed.")
            : null;
    }

    private static double? KneeAheadM(Walk walk) => walk.Frames
        .SelectMany(frame => Anatomy.Sides.Select(side => frame.Pose.Segment(side.Hip(), side.Knee()) - frame.Pose.Segment(side.Knee(), side.Ankle())))
        .Average(bend => walk.Direction * bend?.X / 2);
}
