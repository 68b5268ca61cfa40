using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;

namespace KinectWalkway.Web.Calibrating;

/// <summary>Names the layout that stands in for a room that is not calibrated.</summary>
internal static class AssumedLayout
{
    public static string Name(WalkwayCalibration layout) =>
        layout.Sensors.SequenceEqual(StandardLayouts.FirstRelease.Sensors)
            ? "the layout of release 0.1 (tripods 2.9 m out and 1.0 m high)"
            : "the standard layout";
}
