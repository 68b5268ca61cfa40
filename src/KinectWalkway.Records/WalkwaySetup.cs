using KinectWalkway.Core;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;

namespace KinectWalkway.Records;

/// <summary>
/// A calibration and a model as their files hold them: with the frames, all that a result depends on.
/// </summary>
public sealed record WalkwaySetup(string CalibrationJson, string ModelJson)
{
    /// <summary>Kept as the calibration's note, so that it goes wherever a result goes.</summary>
    private const string DemoNote = "demo";

    /// <summary>Whether the walkers were played by 'walkway demo', and seen by no real sensor.</summary>
    public bool IsDemo => CalibrationFile.HasNote(CalibrationJson, DemoNote);

    /// <summary>A text that is null or empty keeps what this setup has. A demo's stays a demo's.</summary>
    public WalkwaySetup With(string? calibrationJson, string? modelJson)
    {
        var changed = this with { ModelJson = string.IsNullOrEmpty(modelJson) ? ModelJson : modelJson };
        if (string.IsNullOrEmpty(calibrationJson))
        {
            return changed;
        }

        changed = changed with { CalibrationJson = calibrationJson };
        return IsDemo ? changed.AsDemo() : changed;
    }

    public WalkwaySetup AsDemo() =>
        this with
        {
            CalibrationJson = CalibrationFile.ToJson(ToOptions().Calibration, DemoNote),
        };

    public PipelineOptions ToOptions() =>
        new(CalibrationFile.Parse(CalibrationJson, "The calibration"), ModelFile.Parse(ModelJson, "The model"));
}
