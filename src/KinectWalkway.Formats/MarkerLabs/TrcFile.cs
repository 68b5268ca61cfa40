using System.Numerics;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Formats.Tables;

namespace KinectWalkway.Formats.MarkerLabs;

/// <summary>
/// A TRC file: a few lines of settings, the markers' names, and a row for each frame with three columns for each
/// marker.
/// </summary>
internal sealed class TrcFile(string path, TrcHeader header) : IMarkerFile
{
    private const int TimeCell = 1;

    public string Path => path;

    public IReadOnlyList<string> Labels => header.Labels;

    public IReadOnlyList<string> FullNames => [];

    public string? Units => header.Units;

    public string PlaceWord => "line";

    private int Width => CellOf(Labels.Count);

    public static TrcFile Open(string path) => new(path, TrcHeader.Read(path));

    public IEnumerable<MarkerFrame> Frames(ReadFaults faults)
    {
        using var table = TrcHeader.OpenFrames(path);
        table.AllowsLineBreaksInCells = false;
        var decimalsAbove = 0;
        while (table.Read())
        {
            if (table.Row[0].IsEmpty || table.Row[TimeCell].IsEmpty)
            {
                table.Row.Squeeze();
            }

            var isAxisRow = table.Row[0] is ['X' or 'x', ..];
            if (isAxisRow)
            {
                continue;
            }

            var decimals = Decimals(table.Row[table.Row.Count - 1]);
            var isShort = table.Row.Count < Width;
            if (!table.HasLineEnd && (isShort || decimals < decimalsAbove))
            {
                faults.Drop(RowFault.CutShort, table.Line);
            }
            else if (table.Row.IsSqueezed && table.Row.Count != Width && table.Row.Count != TrcHeader.FirstMarkerCell)
            {
                // Nothing shows which markers are the missing ones.
                faults.Drop(RowFault.Unreadable, table.Line);
            }
            else if (ReadRow(table) is { } frame)
            {
                decimalsAbove = decimals ?? decimalsAbove;
                yield return frame;
            }
            else
            {
                faults.Drop(RowFault.Unreadable, table.Line);
            }
        }
    }

    private static int CellOf(int point) => TrcHeader.FirstMarkerCell + (TrcHeader.CellsPerMarker * point);

    private static int? Decimals(ReadOnlySpan<char> cell)
    {
        var endsLikeNumber = cell is [.., >= '0' and <= '9' or '-' or '.' or ','];
        return endsLikeNumber ? NumberSpelling.Decimals(cell) : null;
    }

    private MarkerFrame? ReadRow(DelimitedTable table)
    {
        try
        {
            var points = new Vector3?[Labels.Count];
            for (var point = 0; point < points.Length; point++)
            {
                var cell = CellOf(point);
                if (
                    Number(table, cell) is { } x
                    && Number(table, cell + 1) is { } y
                    && Number(table, cell + 2) is { } z
                )
                {
                    points[point] = new Vector3((float)x, (float)y, (float)z);
                }
            }

            return Number(table, TimeCell) is { } timeS ? new MarkerFrame(timeS, points, table.Line) : null;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static double? Number(DelimitedTable table, int column)
    {
        var cell = table.Row[column];
        if (cell.IsEmpty || NumberSpelling.IsMissing(cell))
        {
            return null;
        }

        if (!table.Numbers.TryParse(cell, out var value))
        {
            throw new FormatException();
        }

        return value;
    }
}
