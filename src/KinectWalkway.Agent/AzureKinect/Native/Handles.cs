using System.Runtime.InteropServices;

namespace KinectWalkway.Agent.AzureKinect.Native;

internal abstract class SdkHandle(Action<nint> release) : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        release(handle);
        return true;
    }
}

internal sealed class DeviceHandle() : SdkHandle(K4a.DeviceClose);

internal sealed class CaptureHandle() : SdkHandle(K4a.CaptureRelease);

internal sealed class ImageHandle() : SdkHandle(K4a.ImageRelease);

internal sealed class PlaybackHandle() : SdkHandle(K4aRecord.Close);

internal sealed class TrackerHandle() : SdkHandle(K4abt.TrackerDestroy);

internal sealed class BodyFrameHandle() : SdkHandle(K4abt.FrameRelease);
