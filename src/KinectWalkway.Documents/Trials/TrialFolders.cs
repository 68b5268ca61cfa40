using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Calibration.Solving;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Training;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Documents.Trials;

/// <summary>
/// Reads labelled trials: C3D files, or a folder each with events.csv and either one recording or a calibration and its
/// sensors' recordings.
/// </summary>
public static class TrialFolders
{
    /// <param name="paths">Each a trial, or a folder of trials with an optional index.csv.</param>
    /// <param name="tableName">Which table to take where a trial has several.</param>
    public static IReadOnlyList<LabelledTrial> Read(IReadOnlyList<string> paths, string? tableName, ReadOptions options)
    {
        List<LabelledTrial> trials =
        [
            .. paths.SelectMany(List).Select(entry => Read(entry, tableName, options)).OfType<LabelledTrial>(),
        ];
        if (trials.Count == 0)
        {
            throw new BadInputException($"{string.Join(", ", paths)}: there is no trial with labels.");
        }

        return trials;
    }

    private static IEnumerable<Entry> List(string folder)
    {
        if (File.Exists(folder))
        {
            return [new Entry(folder)];
        }

        if (!Directory.Exists(folder))
        {
            throw new BadInputException($"{folder}: there is no such folder or file.");
        }

        if (File.Exists(TableIn(folder, UsualNames.TrialIndex)))
        {
            return ReadIndex(folder);
        }

        var trials = Directory
            .GetDirectories(folder)
            .Order(StringComparer.Ordinal)
            .Prepend(folder)
            .SelectMany(TrialsIn)
            .ToList();
        if (trials.Count == 0)
        {
            throw new BadInputException(
                $"{folder}: there is no {UsualNames.Events} and no C3D file in this folder or in the folders within it."
            );
        }

        return trials.Select(trial => new Entry(trial));
    }

    private static IEnumerable<string> TrialsIn(string folder)
    {
        if (File.Exists(TableIn(folder, UsualNames.Events)))
        {
            return [folder];
        }

        return Directory.GetFiles(folder).Where(C3dTrial.IsNamedLikeOne).Order(StringComparer.Ordinal);
    }

    private static List<Entry> ReadIndex(string folder)
    {
        using var table = DelimitedTable.Open(
            TableIn(folder, UsualNames.TrialIndex),
            cells => cells.Any(cell => ColumnName.Key(cell) == "trial"),
            "a column named trial"
        );
        var entries = new List<Entry>();
        while (table.Read())
        {
            string? Cell(string name) => table.Text(table.Find(name)) is [_, ..] cell ? cell : null;
            string? Name(string column) => table.Word(table.Find(column)) is [_, ..] name ? name : null;
            var trial = Cell("trial") ?? throw table.Refusal("the trial is missing.");
            bool? isGapless = Cell("gaplessinwindow")?.ToUpperInvariant() switch
            {
                null => null,
                "1" or "1.0" or "TRUE" or "YES" => true,
                "0" or "0.0" or "FALSE" or "NO" => false,
                _ => throw table.Refusal("gapless_in_window must be 0 or 1."),
            };
            var path = FindIn(folder, trial)
                ?? throw table.Refusal($"there is no folder or file for the trial '{trial}'.");
            entries.Add(
                new Entry(path, Name("subject"), Name("population") ?? LabelledTrial.WholePopulation, isGapless)
            );
        }

        return entries;
    }

    /// <summary>A Mac saves the accents in a file's name in another Unicode form than a table has them.</summary>
    private static string? FindIn(string folder, string name)
    {
        var path = Path.Combine(folder, name);
        if (Path.Exists(path))
        {
            return path;
        }

        return Directory
            .EnumerateFileSystemEntries(folder)
            .FirstOrDefault(entry => NameKey.Composed(Path.GetFileName(entry)) == NameKey.Composed(name));
    }

    /// <summary>A folder's table, saved as CSV or else as a workbook.</summary>
    private static string TableIn(string folder, string csvName)
    {
        var csv = Path.Combine(folder, csvName);
        var workbook = Path.ChangeExtension(csv, ".xlsx");
        return !File.Exists(csv) && File.Exists(workbook) ? workbook : csv;
    }

    private static LabelledTrial? Read(Entry entry, string? tableName, ReadOptions options)
    {
        var path = entry.Path;
        var trial = Directory.Exists(path) ? ReadFolder(path, tableName, options) : C3dTrial.Read(path, options);
        if (trial is null)
        {
            return null;
        }

        return trial with
        {
            Subject = entry.Subject ?? trial.Subject,
            Population = entry.Population,
            IsGapless = entry.IsGapless ?? trial.IsGapless,
        };
    }

    private static LabelledTrial ReadFolder(string folder, string? tableName, ReadOptions options)
    {
        var calibrationPath = Path.Combine(folder, UsualNames.Calibration);
        var isCalibrated = tableName is null && File.Exists(calibrationPath);
        var calibration = isCalibrated ? CalibrationFile.Read(calibrationPath) : null;
        var tables = calibration is null ? [OnlyTable(folder, tableName)] : SensorTables(folder, calibration);
        var recordings = tables.ConvertAll(table => SkeletonFile.Read(table, options).ToList());
        calibration ??= SelfOrientation.OfOne(SkeletonFile.SensorId(tables[0]), recordings[0]);
        var inputs = FrameMerge.InWalkwayOrder(recordings, calibration);
        var labels = LabelFile.Read(TableIn(folder, UsualNames.Events));
        return new LabelledTrial(
            new DirectoryInfo(folder).Name,
            Path.GetFullPath(folder),
            LabelledTrial.WholePopulation,
            [.. inputs],
            calibration,
            labels,
            IsGapless: true
        );
    }

    private static List<string> SensorTables(string folder, WalkwayCalibration calibration)
    {
        var found = WalkFolders.Tables(folder);
        List<string> tables =
        [
            .. calibration.Sensors.Select(sensor => found.GetValueOrDefault(sensor.Id)).OfType<string>(),
        ];
        if (tables.Count == 0)
        {
            throw new BadInputException($"{folder}: there is no table of any sensor in {UsualNames.Calibration}.");
        }

        return tables;
    }

    private static string OnlyTable(string folder, string? tableName)
    {
        if (tableName is not null)
        {
            return Path.Combine(folder, tableName);
        }

        var names = Recordings(folder).ConvertAll(Path.GetFileName);
        return names switch
        {
            [var only] => Path.Combine(folder, only!),
            [] => throw new BadInputException($"{folder}: there is no skeleton table beside {UsualNames.Events}."),
            _ => throw new BadInputException(
                $"{folder}: there are several tables ({string.Join(", ", names)}). Choose one with --table."
            ),
        };
    }

    private static List<string> Recordings(string folder) =>
        [
            .. Directory
                .GetFiles(folder)
                .Where(path =>
                    SkeletonFile.MayBeRecording(path)
                    && Path.GetFileName(path) is not (UsualNames.Events or UsualNames.Truth or UsualNames.Summary)
                )
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>A null subject or gaplessness is taken from the trial itself.</summary>
    private sealed record Entry(
        string Path,
        string? Subject = null,
        string Population = LabelledTrial.WholePopulation,
        bool? IsGapless = null
    );
}
