using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Records;

namespace KinectWalkway.Server.Calibrating;

/// <summary>
/// A room that was set up under release 0.1 and never calibrated still has its tripods where that release put them.
/// </summary>
internal static class FormerLayout
{
    /// <summary>The wanted setup, with that release's layout in place of today's if the server last ran on it.</summary>
    public static WalkwaySetup Keep(WalkwaySetup wanted, ServerSettings settings, WalkwaySetup? last)
    {
        var wantsUsualLayout = NamesUsualLayout(settings) && Places(wanted, StandardLayouts.Azure10M);
        if (wantsUsualLayout && last is not null && Places(last, StandardLayouts.FirstRelease))
        {
            return wanted.With(last.CalibrationJson, modelJson: null);
        }

        return wanted;
    }

    /// <summary>By default, by its name, or by its file in calibration/layouts, which an update replaces.</summary>
    private static bool NamesUsualLayout(ServerSettings settings) =>
        settings.Calibration is { } path
            ? Path.GetFileNameWithoutExtension(path) == StandardLayouts.AzureName
            : !RoomCalibration.Exists(settings);

    private static bool Places(WalkwaySetup setup, WalkwayCalibration layout)
    {
        try
        {
            return CalibrationFile
                .Parse(setup.CalibrationJson, "The calibration")
                .Sensors.SequenceEqual(layout.Sensors);
        }
        catch (BadInputException)
        {
            // A damaged setup must not keep the server from starting. The store's check raises the alarm.
            return false;
        }
    }
}
