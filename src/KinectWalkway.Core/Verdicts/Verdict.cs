namespace KinectWalkway.Core.Verdicts;

internal enum Quality
{
    Good,
    Doubtful,
    Unusable,
}

internal static class Qualities
{
    /// <summary>As files and the terminal spell it.</summary>
    public static string Word(this Quality quality) => quality switch
    {
        Quality.Good => "good",
        Quality.Doubtful => "doubtful",
        _ => "unusable",
    };
}

/// <summary>How far a walk's figures can be trusted, and why, in plain words.</summary>
internal sealed record Verdict(Quality Quality, IReadOnlyList<string> Reasons);
