using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Training;
using KinectWalkway.Formats.Calibrations;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Formats.Tables;

namespace KinectWalkway.Formats.Labels;

/// <summary>Reads labelled trials: a folder each, with events.csv and either one table in the walkway frame or a calibration and its sensors' tables.</summary>
internal static class TrialFolders
{
    public const string LabelsName = "events.csv";
    private const string IndexName = "index.csv";
    private const string CalibrationName = "calibration.json";

    /// <param name="folders">Each a trial, or a folder of trials with an optional index.csv.</param>
    /// <param name="tableName">Which table to take where a trial has several.</param>
    public static IReadOnlyList<LabelledTrial> Read(IEnumerable<string> folders, string? tableName, ReadOptions options) =>
        [.. folders.SelectMany(List).Select(entry => Read(entry, tableName, options))];

    private static IEnumerable<Entry> List(string folder)
    {
        if (!Directory.Exists(folder))
        {
            throw new BadInputException($"{folder}: there is no such folder.");
        }

        if (File.Exists(Path.Combine(folder, IndexName)))
        {
            return ReadIndex(folder);
        }

        var trials = Directory.GetDirectories(folder).Order(StringComparer.Ordinal).Prepend(folder).Where(trial => File.Exists(Path.Combine(trial, LabelsName))).ToList();
        return trials.Count > 0
            ? trials.Select(trial => new Entry(trial, Path.GetFullPath(trial), "all", IsGapless: true))
            : throw new BadInputException($"{folder}: there is no {LabelsName} in this folder or in the folders within it.");
    }

    private static List<Entry> ReadIndex(string folder)
    {
        using var table = DelimitedTable.Open(Path.Combine(folder, IndexName), cells => cells.Any(cell => ColumnName.Key(cell) == "trial"), "a column named trial");
        var entries = new List<Entry>();
        while (table.Read())
        {
            string? Cell(string name) => table.Row[table.Find(name)] is { IsEmpty: false } cell ? cell.ToString() : null;
            var trial = Cell("trial") ?? throw table.Refusal("the trial is missing.");
            var isGapless = Cell("gaplessinwindow")?.ToUpperInvariant() switch
            {
                null or "1" or "1.0" or "TRUE" or "YES" => true,
                "0" or "0.0" or "FALSE" or "NO" => false,
                _ => throw table.Refusal("gapless_in_window must be 0 or 1."),
            };
            entries.Add(Directory.Exists(Path.Combine(folder, trial))
                ? new Entry(Path.Combine(folder, trial), Cell("subject") ?? trial, Cell("population") ?? "all", isGapless)
                : throw table.Refusal($"there is no folder for the trial '{trial}'."));
        }

        return entries;
    }

    private static LabelledTrial Read(Entry entry, string? tableName, ReadOptions options)
    {
        var calibrationPath = Path.Combine(entry.Folder, CalibrationName);
        var calibration = tableName is null && File.Exists(calibrationPath) ? CalibrationFile.Read(calibrationPath) : null;
        var tables = calibration is null ? [OnlyTable(entry.Folder, tableName)] : SensorTables(entry.Folder, calibration);
        calibration ??= WalkwayCalibration.Identity(SkeletonFile.SensorId(tables[0]));
        var inputs = FrameMerge.InWalkwayOrder(tables.Select(table => SkeletonFile.Read(table, options)), calibration);
        var labels = LabelFile.Read(Path.Combine(entry.Folder, LabelsName));
        return new LabelledTrial(Path.GetFileName(Path.TrimEndingDirectorySeparator(entry.Folder)), entry.Subject, entry.Population, [.. inputs], calibration, labels, entry.IsGapless);
    }

    private static List<string> SensorTables(string folder, WalkwayCalibration calibration)
    {
        var place = Directory.Exists(Path.Combine(folder, "raw")) ? Path.Combine(folder, "raw") : folder;
        List<string> tables = [.. calibration.Sensors.Select(sensor => Path.Combine(place, $"{sensor.Id}.csv")).Where(File.Exists)];
        return tables.Count > 0 ? tables : throw new BadInputException($"{place}: there is no table of any sensor in {CalibrationName}.");
    }

    private static string OnlyTable(string folder, string? tableName)
    {
        if (tableName is not null)
        {
            return Path.Combine(folder, tableName);
        }

        var names = Directory.GetFiles(folder, "*.csv").Select(Path.GetFileName).Where(name => name != LabelsName).Order(StringComparer.Ordinal).ToList();
        return names switch
        {
            [var only] => Path.Combine(folder, only!),
            [] => throw new BadInputException($"{folder}: there is no skeleton table beside {LabelsName}."),
            _ => throw new BadInputException($"{folder}: there are several tables ({string.Join(", ", names)}). Choose one with --table."),
        };
    }

    private sealed record Entry(string Folder, string Subject, string Population, bool IsGapless);
}
