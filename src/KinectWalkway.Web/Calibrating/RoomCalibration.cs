using KinectWalkway.Server;

namespace KinectWalkway.Web.Calibrating;

internal static class RoomCalibration
{
    /// <summary>When the calibration's file was written; null while a reference layout stands in for the room.</summary>
    public static DateTimeOffset? MadeAt(ServerSettings settings) =>
        WalkwaySetup.IsCalibrated(settings) && new FileInfo(WalkwaySetup.CalibrationPath(settings)!) is { Exists: true } file ? file.LastWriteTimeUtc : null;
}
