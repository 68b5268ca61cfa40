using KinectWalkway.Agent.AzureKinect;

namespace KinectWalkway.Tests.Agent.AzureKinect;

/// <summary>A process can load the SDK once, so the tests of one collection take turns with one double.</summary>
internal static class LoadedDouble
{
    public const string Collection = "Kinect double";

    private static readonly Lazy<KinectDouble> Built = new(() =>
    {
        var built = new KinectDouble();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => built.Dispose();
        return built;
    });

    public static KinectSdk Sdk => KinectSdk.Load(Built.Value.Folder, withPlayback: true);

    public static KinectDouble Playing(string script = "")
    {
        Built.Value.Reset();
        Built.Value.Play(script);
        return Built.Value;
    }
}
