namespace KinectWalkway.EndToEnd.Stage;

/// <summary>A test that sends signals, or reads file modes or /proc.</summary>
internal sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute() => Skip = OperatingSystem.IsLinux() ? null : "This test needs Linux.";
}
