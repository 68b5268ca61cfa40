namespace KinectWalkway.Formats.Disk;

/// <summary>The names by which one verb finds in a folder what another has written there.</summary>
public static class UsualNames
{
    public const string Calibration = "calibration.json";
    public const string Model = "model.json";
    public const string Markers = "markers.json";
    public const string Summary = "summary.json";
    public const string Events = "events.csv";
    public const string Truth = "truth.csv";
    public const string Fused = "fused.csv";
    public const string TrialIndex = "index.csv";
    public const string WalkFacts = "walk.json";
    public const string RawFolder = "raw";
}
