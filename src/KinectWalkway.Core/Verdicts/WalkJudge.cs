using KinectWalkway.Core.Steps;

namespace KinectWalkway.Core.Verdicts;

/// <summary>Gives a walk the verdict of its worst reason.</summary>
internal static class WalkJudge
{
    public static Walk Judge(Walk walk, TrackingRecord tracking) =>
        WithVerdict(
            walk,
            [
                .. StepReasons.Of(walk),
                .. BreakReasons.Of(walk, tracking),
                .. LegReasons.Of(walk, tracking),
                .. CoverageReasons.Of(walk, tracking),
                .. RoomReasons.Of(walk, tracking),
            ]
        );

    /// <summary>Judges a walk whose events were corrected. It still has the verdict of the detector's events.</summary>
    public static Walk JudgeAgain(Walk corrected, VerdictReason declaration)
    {
        var hasBreak = BreakReasons.HasBreak(corrected);
        var standing = corrected.Verdict.Grounds.Where(reason =>
            reason.Basis is ReasonBasis.Tracking or ReasonBasis.Source
            || (reason.Basis == ReasonBasis.Break && hasBreak)
        );
        return WithVerdict(corrected, [.. StepReasons.Of(corrected), .. standing, declaration]);
    }

    private static Walk WithVerdict(Walk walk, List<VerdictReason> reasons)
    {
        var verdict = Verdict.Of(reasons);
        var hasPace = verdict.Quality != Quality.Unusable && walk.Summary.StepsUsed >= StepReasons.StepsForPace;
        var summary = hasPace ? walk.Summary : walk.Summary.WithoutPace();
        return walk with { Summary = summary, Verdict = verdict };
    }
}
