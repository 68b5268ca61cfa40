using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;
using KinectWalkway.Records;
using KinectWalkway.Server.Calibrating;

namespace KinectWalkway.Server;

/// <summary>Loads the calibration and the model that a server's settings name.</summary>
public static class ServerSetup
{
    public const int MaxSensors = 64;

    /// <summary>Live, an offset is a tracker's delay. A larger one was fitted to files from unaligned clocks.</summary>
    private const double MaxLiveOffsetS = 5;

    public static WalkwaySetup Load(ServerSettings settings)
    {
        var calibration = LoadCalibration(settings);
        if (calibration.Sensors.Count > MaxSensors)
        {
            throw new BadInputException(
                $"{settings.Calibration}: {calibration.Sensors.Count} sensors are more than the {MaxSensors} "
                    + "that a server takes."
            );
        }

        if (calibration.Sensors.FirstOrDefault(sensor => Math.Abs(sensor.TimeOffsetS) > MaxLiveOffsetS) is { } astray)
        {
            throw new BadInputException(
                $"{settings.Calibration}: sensor {astray.Id} has a time offset of {astray.TimeOffsetS} s. "
                    + $"The server aligns the clocks itself, so it takes at most {MaxLiveOffsetS} s."
            );
        }

        return new WalkwaySetup(CalibrationFile.ToJson(calibration), ModelFile.ToJson(ModelFile.Load(settings.Model)));
    }

    private static WalkwayCalibration LoadCalibration(ServerSettings settings)
    {
        if (RoomCalibration.Exists(settings))
        {
            return CalibrationFile.Read(RoomCalibration.FilePath(settings)!);
        }

        return StandardLayouts.Find(settings.Calibration ?? StandardLayouts.AzureName)!;
    }
}
