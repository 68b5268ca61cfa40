using KinectWalkway.Formats.Tables;

namespace KinectWalkway.Formats.MarkerLabs;

/// <summary>The lines above a TRC file's frames. Many programs write them by hand, and few alike.</summary>
/// <param name="Units">Null where none is stated.</param>
internal sealed record TrcHeader(IReadOnlyList<string> Labels, string? Units)
{
    public const int FirstMarkerCell = 2;
    public const int CellsPerMarker = 3;

    public static TrcHeader Read(string path)
    {
        using var table = OpenFrames(path);
        var settings = ReadSettings(path, table.Line);
        int? stated = int.TryParse(settings.GetValueOrDefault("nummarkers"), out var count) ? count : null;
        var labels = Names(table, stated);
        if (labels.Count > MarkerReader.MaxMarkers)
        {
            throw table.Refusal($"there are more than {MarkerReader.MaxMarkers:N0} markers, which is the limit.");
        }

        return new TrcHeader(labels, settings.GetValueOrDefault("units"));
    }

    public static DelimitedTable OpenFrames(string path) =>
        DelimitedTable.Open(
            path,
            cells =>
                Filled(cells).Take(FirstMarkerCell).Select(ColumnName.Key).ToList()
                    is ["frame" or "frames" or "frameno" or "framenumber", "time" or "times" or "timesec"],
            "the TRC line that begins with Frame# and Time",
            allowsSpaces: true
        );

    private static List<string> Filled(IEnumerable<string> cells) => [.. cells.Where(cell => cell.Length > 0)];

    /// <summary>The values under the line of keys, in their order, however many separators stand between them.</summary>
    private static Dictionary<string, string> ReadSettings(string path, int namesLine)
    {
        bool IsKeys(IReadOnlyList<string> cells) =>
            cells.Any(cell => ColumnName.Key(cell) is "units" or "nummarkers" or "frame");
        using var table = DelimitedTable.Open(
            path,
            IsKeys,
            "the TRC line that begins with DataRate",
            allowsSpaces: true
        );
        var keys = Filled(table.Header).ConvertAll(ColumnName.Key);
        var settings = new Dictionary<string, string>();
        if (!table.Read() || table.Line >= namesLine)
        {
            return settings;
        }

        var values = Filled(table.Row.ToArray().SelectMany(cell => cell.Split(' ')));
        foreach (var (key, value) in keys.Zip(values))
        {
            settings[key] = value;
        }

        // The unit is the only word among them, so it is found even where a value is missing.
        settings.Remove("units");
        if (values.Find(value => !NumberSpelling.IsNumber(value) && !NumberSpelling.IsMissing(value)) is { } units)
        {
            settings["units"] = units;
        }

        return settings;
    }

    /// <summary>
    /// Each name stands over its X column, where a marker may also have no name. Some programs write the names side by
    /// side, and some name every column.
    /// </summary>
    private static List<string> Names(DelimitedTable table, int? stated)
    {
        var timeCell = table.Header.Index().Where(cell => cell.Item.Length > 0).ElementAt(1).Index;
        var cells = table.Header.Skip(timeCell + 1).ToList();
        var filled = Filled(cells);
        var isSpaced = cells.Index().All(cell => cell.Index % CellsPerMarker == 0 || cell.Item.Length == 0);
        var hasDoubledTabs = timeCell > 1 && filled.Count == stated;
        if (isSpaced && !hasDoubledTabs)
        {
            return [.. cells.Where((_, index) => index % CellsPerMarker == 0)];
        }

        var triples = filled.Chunk(CellsPerMarker).Select(CommonName).ToList();
        if (triples.Count > 0 && !triples.Contains(null))
        {
            return triples!;
        }

        // The count is often wrong, so the first frame may vouch for the names in its place.
        if (filled.Count != stated && FirstFrameWidth(table) != FirstMarkerCell + (CellsPerMarker * filled.Count))
        {
            throw table.Refusal(
                $"the {filled.Count} names neither stand over every third column nor agree with NumMarkers."
            );
        }

        return filled;
    }

    /// <summary>The marker's name, if three cells are that name with X, Y and Z or three times over.</summary>
    private static string? CommonName(string[] cells)
    {
        if (cells is not [var x, var y, var z])
        {
            return null;
        }

        if (x == y && y == z)
        {
            return x;
        }

        var stem = x[..^1];
        var areAxes = string.Concat(x, y, z).Equals($"{stem}x{stem}y{stem}z", StringComparison.OrdinalIgnoreCase);
        return areAxes ? stem.TrimEnd('_', ':', '.', ' ') : null;
    }

    private static int FirstFrameWidth(DelimitedTable table)
    {
        while (table.Read())
        {
            if (NumberSpelling.IsNumber(Filled(table.Row.ToArray())[0]))
            {
                return Filled(table.Row.ToArray()).Count;
            }
        }

        return 0;
    }
}
