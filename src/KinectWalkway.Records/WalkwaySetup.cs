using KinectWalkway.Core;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;

namespace KinectWalkway.Records;

/// <summary>
/// A calibration and a model as their files hold them: with the frames, all that a result depends on.
/// </summary>
public sealed record WalkwaySetup(string CalibrationJson, string ModelJson)
{
    /// <summary>A text that is null or empty keeps what this setup has.</summary>
    public WalkwaySetup With(string? calibrationJson, string? modelJson) =>
        new(
            string.IsNullOrEmpty(calibrationJson) ? CalibrationJson : calibrationJson,
            string.IsNullOrEmpty(modelJson) ? ModelJson : modelJson
        );

    public PipelineOptions ToOptions() =>
        new(CalibrationFile.Parse(CalibrationJson, "The calibration"), ModelFile.Parse(ModelJson, "The model"));
}
