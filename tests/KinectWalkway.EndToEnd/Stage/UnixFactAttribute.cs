namespace KinectWalkway.EndToEnd.Stage;

/// <summary>A test that sends signals or reads file modes.</summary>
internal sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no signals or file modes." : null;
}
