namespace KinectWalkway.Tests.Support;

/// <summary>A test that compiles the Kinect double, and is skipped where it cannot.</summary>
internal sealed class CompilerFactAttribute : SlowFactAttribute
{
    public CompilerFactAttribute() => Skip = SkipReason;

    public static string? SkipReason =>
        OperatingSystem.IsLinux()
        && System.Runtime.InteropServices.RuntimeInformation.ProcessArchitecture
            == System.Runtime.InteropServices.Architecture.X64
        && (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(':')
            .Any(folder => File.Exists(Path.Combine(folder, "cc")))
            ? null
            : "The Kinect double needs Linux on x64 and a C compiler (cc).";
}

/// <inheritdoc cref="CompilerFactAttribute"/>
internal sealed class CompilerTheoryAttribute : SlowTheoryAttribute
{
    public CompilerTheoryAttribute() => Skip = CompilerFactAttribute.SkipReason;
}
