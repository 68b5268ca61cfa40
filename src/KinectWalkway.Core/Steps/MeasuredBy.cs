namespace KinectWalkway.Core.Steps;

/// <summary>What saw a walk, which decides what can be read from it and how surely.</summary>
public enum MeasuredBy
{
    /// <summary>Joints that a tracker estimated from pictures.</summary>
    Camera,

    /// <summary>A laboratory's markers on the skin.</summary>
    Markers,
}

public static class MeasuredByWords
{
    public static string Word(this MeasuredBy measuredBy) => measuredBy == MeasuredBy.Markers ? "markers" : "camera";

    /// <summary>Null for any other word.</summary>
    public static MeasuredBy? Parse(string? word) =>
        word switch
        {
            "camera" => MeasuredBy.Camera,
            "markers" => MeasuredBy.Markers,
            _ => null,
        };
}
