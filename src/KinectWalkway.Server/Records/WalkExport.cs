using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Results;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Formats.Text;
using KinectWalkway.Server.Mapping;
using KinectWalkway.Server.Storage;

namespace KinectWalkway.Server.Records;

/// <summary>Writes a stored walk as <c>analyze</c> would, with the raw tables, calibration and model from which it can be derived again.</summary>
internal static class WalkExport
{
    /// <summary>The run-up that the filters need, and more than any time offset.</summary>
    private const double MarginS = 3;

    public static void WriteCsv(Store store, Wire.GetWalkResponse walk, string folder)
    {
        ResultWriter.Write(folder, [walk.Result.ToCore()]);
        PendingFile.WriteAllText(Path.Combine(folder, "calibration.json"), walk.CalibrationJson);
        PendingFile.WriteAllText(Path.Combine(folder, "model.json"), walk.ModelJson);
        using var db = store.Connect();
        foreach (var sensorId in StoredFrames.SensorIds(db))
        {
            if (StoredFrames.WithBodies(db, sensorId, walk.Result.Summary.Stretch().Widened(MarginS)).ToList() is { Count: > 0 } frames)
            {
                SkeletonTableWriter.Write(Path.Combine(folder, "raw", $"{SensorFileName.Of(sensorId)}.csv"), frames);
            }
        }
    }
}
