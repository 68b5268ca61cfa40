namespace KinectWalkway.Core.Verdicts;

internal enum Quality
{
    Good,
    Doubtful,
    Unusable,
}

/// <summary>How far a walk's figures can be trusted, and why, in plain words.</summary>
internal sealed record Verdict(Quality Quality, IReadOnlyList<string> Reasons);
