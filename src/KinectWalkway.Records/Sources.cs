using KinectWalkway.Formats.Text;

namespace KinectWalkway.Records;

/// <summary>Which system recorded a walk. A source is its name, and the empty name is this walkway's.</summary>
public static class Sources
{
    public const string Walkway = "this walkway";

    public static string Word(string source) => source.Length > 0 ? source : Walkway;

    /// <summary>For a study whose sessions should be alike.</summary>
    /// <param name="sources">In words.</param>
    public static void WarnIfMixed(IEnumerable<string> sources, Action<string> warn)
    {
        if (sources.Distinct().ToList() is [_, _, ..] several)
        {
            warn($"this is a comparison across sources: {Quoted.List(several)}. Systems place joints differently.");
        }
    }
}
