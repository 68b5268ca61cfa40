using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Labels;

/// <summary>
/// A table of known events. Labels are taken as the truth, so a row that cannot be read refuses the file.
/// </summary>
public static class LabelFile
{
    public const int MaxLabels = 1_000_000;

    /// <summary>
    /// Times that are all this far apart are taken to be frames or milliseconds, since events of one walk are fewer
    /// seconds apart.
    /// </summary>
    private const double SuspectGap = 3;

    private static readonly string[] SideKeys = ["side", "foot", "leg", "context"];
    private static readonly string[] EventKeys = ["event", "eventtype", "eventname", "label", "type", "kind", "name"];

    /// <summary>The labels in time order, each once.</summary>
    public static IReadOnlyList<EventLabel> Read(string path)
    {
        using var table = DelimitedTable.Open(path, IsHeader, "the columns time_s, side and event");
        var headerLine = table.Line;
        var time = TimeColumn.Find(table.Header, table.Refusal)!;
        var sideColumn = table.Find(SideKeys);
        var eventColumn = table.Find(EventKeys);
        var labels = new List<EventLabel>();
        while (table.Read())
        {
            if (labels.Count == MaxLabels)
            {
                throw table.Refusal($"there are more than {MaxLabels:N0} labels, which is the limit.");
            }

            if (labels.Count == 0 && time.WithUnitOfRow(table) is { } withUnit)
            {
                time = withUnit;
            }
            else if (!table.RepeatsHeader())
            {
                labels.Add(ReadLabel(table, time, sideColumn, eventColumn));
            }
        }

        List<EventLabel> ordered = [.. labels.Distinct().OrderBy(label => label.Time)];
        if (time.UnitS is null && AreNotSeconds(ordered))
        {
            throw new BadInputException(
                $"{path}, line {headerLine}: the times do not look like seconds. "
                    + "Name their column time_s, time_ms or time_us."
            );
        }

        return ordered;
    }

    public static void Write(string path, IEnumerable<EventLabel> labels)
    {
        using var file = new PendingFile(path);
        var csv = new CsvWriter(file.Stream);
        csv.Row("time_s", "side", "event");
        foreach (var label in labels)
        {
            csv.Time(label.Time);
            csv.Row(label.Side.Letter(), label.Kind.Code());
        }

        csv.Flush();
        file.Commit();
    }

    internal static bool IsHeader(IReadOnlyList<string> cells) =>
        cells.Any(TimeColumn.IsName) && cells.Any(cell => EventKeys.Contains(ColumnName.Key(cell)));

    private static EventLabel ReadLabel(DelimitedTable table, TimeColumn time, int sideColumn, int eventColumn)
    {
        table.RequireHeaderWidth();
        var instant = time.ReadTime(table);
        var sideCell = table.Row[sideColumn];
        var eventCell = table.Row[eventColumn];
        var (namedSide, kind) = EventNames.Parse(eventCell.ToString())
            ?? throw table.Refusal($"the event {Quoted.Text(eventCell)} is not known. Use HS or TO.");
        if (sideCell.IsEmpty && namedSide is null)
        {
            throw table.Refusal("the side is missing. Give L or R in a column named side.");
        }

        var givenSide = sideCell.IsEmpty ? namedSide : EventNames.ParseSide(sideCell.ToString());
        if (givenSide is not { } side)
        {
            throw table.Refusal($"the side {Quoted.Text(sideCell)} is not known. Use L or R.");
        }

        if (namedSide == side.Other())
        {
            throw table.Refusal(
                $"the side is {side.Word()}, but the event {Quoted.Text(eventCell)} is of the other foot."
            );
        }

        return new EventLabel(instant, side, kind);
    }

    private static bool AreNotSeconds(List<EventLabel> labels)
    {
        var gaps = labels
            .Zip(labels.Skip(1), (earlier, later) => later.Time.SecondsSince(earlier.Time))
            .Where(gap => gap > 0)
            .ToList();
        return gaps.Count > 0
            && (gaps.Min() >= SuspectGap || labels.All(label => double.IsInteger(label.Time.Seconds)));
    }
}
