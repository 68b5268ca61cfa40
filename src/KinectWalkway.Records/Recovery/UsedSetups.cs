using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Detection;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;
using KinectWalkway.Documents.Settings;
using KinectWalkway.Records.Storage;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Recovery;

/// <param name="Since">When a server first ran with it.</param>
/// <param name="HasOwnCalibration">False for a standard layout.</param>
/// <param name="HasOwnModel">False for the default model.</param>
internal sealed record UsedSetup(WalkwaySetup Setup, DateTimeOffset Since, bool HasOwnCalibration, bool HasOwnModel);

/// <summary>The calibrations and models that servers have run with.</summary>
internal static class UsedSetups
{
    /// <summary>Those that can still be read.</summary>
    public static List<UsedSetup> NewestFirst(SqliteConnection db)
    {
        var rows = db.Query<(long SetupId, long SinceUs)>(
            "SELECT setup_id, min(begun_us) FROM runs GROUP BY setup_id ORDER BY max(id) DESC"
        );
        return [.. rows.Select(row => TryRead(RunTable.Setup(db, row.SetupId), row.SinceUs)).OfType<UsedSetup>()];
    }

    private static UsedSetup? TryRead(WalkwaySetup setup, long sinceUs)
    {
        try
        {
            return new UsedSetup(
                setup,
                UnixTime.FromMicroseconds(sinceUs),
                HasOwnCalibration: !IsStandardLayout(CalibrationFile.Parse(setup.CalibrationJson, "The calibration")),
                HasOwnModel: !IsDefault(ModelFile.Parse(setup.ModelJson, "The model"))
            );
        }
        catch (BadInputException)
        {
            return null;
        }
    }

    private static bool IsStandardLayout(WalkwayCalibration calibration) =>
        ShippedNames
            .Layouts.Select(StandardLayouts.Find)
            .OfType<WalkwayCalibration>()
            .Select(CalibrationFile.ToJson)
            .Contains(CalibrationFile.ToJson(calibration));

    /// <summary>By what it was fitted on, since the weights change from release to release.</summary>
    private static bool IsDefault(DetectorModel model)
    {
        var shipped = ModelFile.Load("default");
        return model.Method == shipped.Method && model.FittedOn?.Description == shipped.FittedOn?.Description;
    }
}
