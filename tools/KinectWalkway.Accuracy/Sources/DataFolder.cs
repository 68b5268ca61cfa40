using KinectWalkway.Core;
using KinectWalkway.Core.Training;
using KinectWalkway.Documents.Trials;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Formats.Tables;

namespace KinectWalkway.AccuracyRun.Sources;

/// <summary>The folder of recordings. What several tables need is read once.</summary>
internal sealed class DataFolder(string root)
{
    public IReadOnlyList<KinectWalk> KinectWalks => field ??= KinectWalk.AllIn(this["kinect"]);

    public IReadOnlyList<Pattern> Patterns => field ??= Pattern.AllIn(this["patterns"]);

    public string this[string name]
    {
        get
        {
            var path = Path.Combine(root, name);
            return Path.Exists(path)
                ? path
                : throw new BadInputException($"{path} is missing. docs/accuracy.md says what the folder holds.");
        }
    }

    /// <summary>Each row by its columns' names.</summary>
    public static List<Dictionary<string, string>> Rows(string path, params string[] needed)
    {
        using var table = NamedColumns.Open(path, needed);
        var rows = new List<Dictionary<string, string>>();
        while (table.Read())
        {
            rows.Add(table.Header.Index().ToDictionary(column => column.Item, column => table.Text(column.Index)));
        }

        return rows;
    }

    public IReadOnlyList<LabelledTrial> Trials(string folder, string table) =>
        TrialFolders.Read([this[folder]], table, new ReadOptions());
}
