using KinectWalkway.Core.Steps;

namespace KinectWalkway.Core.Verdicts;

/// <summary>Something to say about a walk, and the best that the walk can be with it.</summary>
internal sealed record Finding(Quality AtBest, string Text);

/// <summary>Gives a walk the verdict of its worst finding.</summary>
internal static class WalkJudge
{
    public static Verdict Judge(Walk walk, TrackingRecord tracking)
    {
        List<Finding> findings = [.. GaitFindings.Of(walk, tracking).Concat(TrackingFindings.Of(walk, tracking)).OrderByDescending(finding => finding.AtBest)];
        return new Verdict(findings.FirstOrDefault()?.AtBest ?? Quality.Good, [.. findings.Select(finding => finding.Text)]);
    }
}
