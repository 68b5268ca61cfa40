using KinectWalkway.Core;
using KinectWalkway.Formats.Calibrations;
using KinectWalkway.Formats.Models;

namespace KinectWalkway.Server;

/// <summary>A calibration and a model as their files hold them: with the frames, all that a result depends on.</summary>
internal sealed record WalkwaySetup(string CalibrationJson, string ModelJson)
{
    public const int MaxSensors = 64;

    /// <summary>Live, an offset is a tracker's delay. A larger one was fitted to files from unaligned clocks.</summary>
    private const double MaxLiveOffsetS = 5;

    public static WalkwaySetup Load(ServerSettings settings)
    {
        var calibration = IsCalibrated(settings) ? CalibrationFile.Read(CalibrationPath(settings)!) : ReferenceLayouts.Find(settings.Calibration ?? ReferenceLayouts.AzureName)!;
        if (calibration.Sensors.Count > MaxSensors)
        {
            throw new BadInputException($"{settings.Calibration}: {calibration.Sensors.Count} sensors are more than the {MaxSensors} that a server takes.");
        }

        if (calibration.Sensors.FirstOrDefault(sensor => Math.Abs(sensor.TimeOffsetS) > MaxLiveOffsetS) is { } astray)
        {
            throw new BadInputException(
                $"{settings.Calibration}: sensor {astray.Id} has a time offset of {astray.TimeOffsetS} s. The server aligns the clocks itself, so it takes at most {MaxLiveOffsetS} s.");
        }

        return new WalkwaySetup(CalibrationFile.ToJson(calibration), ModelFile.ToJson(ModelFile.Load(settings.Model)));
    }

    /// <summary>The file that the server reads its calibration from and saves a new one to; null if it is set to a reference layout.</summary>
    public static string? CalibrationPath(ServerSettings settings) => settings.Calibration switch
    {
        null => Path.Combine(settings.Data, "calibration.json"),
        var path => ReferenceLayouts.Find(path) is null ? path : null,
    };

    /// <summary>False while a reference layout stands in for the room.</summary>
    public static bool IsCalibrated(ServerSettings settings) => CalibrationPath(settings) is { } path && (settings.Calibration is not null || File.Exists(path));

    /// <summary>An empty text keeps what this setup has.</summary>
    public WalkwaySetup With(string calibrationJson, string modelJson) =>
        new(calibrationJson.Length > 0 ? calibrationJson : CalibrationJson, modelJson.Length > 0 ? modelJson : ModelJson);

    public PipelineOptions ToOptions() => new(CalibrationFile.Parse(CalibrationJson, "The calibration"), ModelFile.Parse(ModelJson, "The model"));
}
