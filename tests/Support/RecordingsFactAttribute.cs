namespace KinectWalkway.Tests.Support;

/// <summary>A test that reads the public recordings, and is skipped where they are absent.</summary>
internal sealed class RecordingsFactAttribute : SlowFactAttribute
{
    public RecordingsFactAttribute() => Skip = SkipReason;

    public static string? SkipReason =>
        Directory.Exists(Repository.Recordings) ? null : "The recordings in ../shared/data are absent.";
}

/// <inheritdoc cref="RecordingsFactAttribute"/>
internal sealed class RecordingsTheoryAttribute : SlowTheoryAttribute
{
    public RecordingsTheoryAttribute() => Skip = RecordingsFactAttribute.SkipReason;
}
