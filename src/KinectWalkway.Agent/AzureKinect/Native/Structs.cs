using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Agent.AzureKinect.Native;

/// <summary>
/// The SDK's four result types agree on the first two values. The third is a time-out, a short buffer or the end of a
/// file.
/// </summary>
internal enum Outcome
{
    Succeeded,
    Failed,
    Nothing,
}

/// <summary>k4a_device_configuration_t. The fields left out stay zero: MJPG, unpaired images, no depth delay.</summary>
[StructLayout(LayoutKind.Explicit, Size = 36)]
internal struct DeviceConfiguration
{
    [FieldOffset(4)]
    public int ColorResolution;

    [FieldOffset(8)]
    public int DepthMode;

    [FieldOffset(12)]
    public int FrameRate;

    [FieldOffset(24)]
    public int WiredSyncMode;

    [FieldOffset(28)]
    public int SubordinateDelayUs;
}

/// <summary>k4a_calibration_t, with the rows of the rotation from the accelerometer to the depth camera.</summary>
[StructLayout(LayoutKind.Explicit, Size = 1032)]
internal struct FactoryCalibration
{
    [FieldOffset(832)]
    public Vector3 AccelerometerToDepthX;

    [FieldOffset(844)]
    public Vector3 AccelerometerToDepthY;

    [FieldOffset(856)]
    public Vector3 AccelerometerToDepthZ;

    [FieldOffset(1024)]
    public int DepthMode;
}

/// <summary>k4a_imu_sample_t.</summary>
[StructLayout(LayoutKind.Explicit, Size = 48)]
internal struct ImuSample
{
    [FieldOffset(4)]
    public Vector3 AccelerationMPerS2;
}

/// <summary>k4abt_tracker_configuration_t.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct TrackerConfiguration
{
    public int SensorOrientation;
    public int ProcessingMode;
    public int GpuDeviceId;
    public nint ModelPath;
}

/// <summary>k4abt_joint_t.</summary>
[StructLayout(LayoutKind.Explicit, Size = 32)]
internal struct NativeJoint
{
    [FieldOffset(0)]
    public Vector3 PositionMm;

    [FieldOffset(28)]
    public int Confidence;
}

/// <summary>k4abt_skeleton_t.</summary>
[InlineArray(Anatomy.TrackerJointCount)]
internal struct NativeSkeleton
{
    private NativeJoint _first;
}
