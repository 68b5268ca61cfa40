using System.Numerics;
using KinectWalkway.Analysis.Validation;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Validation;

/// <summary>Reads when and where feet came down, as a pressure walkway or force plates give it.</summary>
internal sealed class FootfallTable
{
    /// <summary>Footfalls that are further apart than this are of two walks.</summary>
    private const double BetweenWalksS = 3;

    /// <summary>A stride in metres is below the first of these, and in centimetres below the second.</summary>
    private const double LongestStrideM = 3;
    private const double LongestStrideCm = 250;

    private const double FurthestPlace = 1e7;

    private static readonly string[] SideKeys = ["side", "foot", "leg", "leftrightfoot", "leftright"];
    private static readonly string[] StrikeKeys =
    [
        "heelstrike",
        "footstrike",
        "strike",
        "initialcontact",
        "firstcontact",
        "heelon",
        "hs",
        "ic",
    ];
    private static readonly string[] ToeOffKeys = ["toeoff", "footoff", "lastcontact", "terminalcontact", "to"];
    private static readonly string[] PlaceKeys = ["footfall", "heel", "foot", "position", ""];
    private static readonly (string Key, double M)[] LengthUnits =
    [
        ("m", 1),
        ("cm", 0.01),
        ("mm", 0.001),
        ("", double.NaN),
    ];

    private readonly DelimitedTable _table;
    private readonly int _side;
    private readonly int _walk;
    private readonly (int Index, double UnitM)? _x;
    private readonly (int Index, double UnitM)? _across;
    private readonly bool _isAcrossY;
    private TimeColumn _strike;
    private TimeColumn? _toeOff;

    private FootfallTable(DelimitedTable table)
    {
        _table = table;
        _side = table.Find(SideKeys);
        _walk = table.Find("walk", "pass", "trial");
        _strike = FindTime(table.Header, StrikeKeys) ?? TimeColumn.Find(table.Header, table.Refusal)!;
        _toeOff = FindTime(table.Header, ToeOffKeys);
        _x = FindPlace("x");
        _isAcrossY = FindPlace("y") is not null;
        _across = FindPlace("y") ?? FindPlace("z");
        if (_isAcrossY && FindPlace("z") is not null)
        {
            throw table.Refusal("there are three axes. Keep the two of the floor, as x and y.");
        }
    }

    public static bool IsHeader(IReadOnlyList<string> cells) =>
        cells.Any(cell => SideKeys.Contains(ColumnName.Key(cell)))
        && (FindTime(cells, StrikeKeys) is not null || cells.Any(TimeColumn.IsName));

    public static List<ComparedWalk> Read(string path)
    {
        using var table = DelimitedTable.Open(path, IsHeader, "the columns time_s, side, x_m and y_m");
        var reader = new FootfallTable(table);
        var rows = new List<Footfall>();
        while (table.Read())
        {
            if (rows.Count == LabelFile.MaxLabels)
            {
                throw table.Refusal($"there are more than {LabelFile.MaxLabels:N0} footfalls, which is the limit.");
            }

            if (!table.RepeatsHeader() && !(rows.Count == 0 && reader.TakeUnitRow()))
            {
                rows.Add(reader.ReadRow());
            }
        }

        var walks = rows.Distinct()
            .GroupBy(row => row.Walk)
            .SelectMany(walk => InBouts(walk.OrderBy(row => row.Strike), row => row.Strike))
            .ToList();
        var unitM = reader._x is { UnitM: > 0 and var stated } ? stated : GuessUnitM(walks);
        return [.. walks.Select((walk, i) => ToWalk(LaboratoryFile.NameOf(path, i, walks.Count), walk, (float)unitM))];
    }

    /// <summary>Parts what is in time order wherever the walker paused.</summary>
    public static List<List<T>> InBouts<T>(IEnumerable<T> items, Func<T, WalkwayTime> timeOf)
    {
        var bouts = new List<List<T>>();
        foreach (var item in items)
        {
            if (bouts.Count == 0 || timeOf(item).SecondsSince(timeOf(bouts[^1][^1])) > BetweenWalksS)
            {
                bouts.Add([]);
            }

            bouts[^1].Add(item);
        }

        return bouts;
    }

    private static TimeColumn? FindTime(IReadOnlyList<string> header, string[] keys)
    {
        foreach (var (index, name) in header.Index())
        {
            var key = ColumnName.Key(name).Replace("time", "", StringComparison.Ordinal);
            foreach (
                var unit in keys.Where(start => key.StartsWith(start, StringComparison.Ordinal))
                    .Select(start => key[start.Length..])
            )
            {
                if (unit.Length == 0 || TimeColumn.UnitOf(unit) is not null)
                {
                    return new TimeColumn(index, TimeColumn.UnitOf(unit));
                }
            }
        }

        return null;
    }

    private static double GuessUnitM(List<List<Footfall>> walks)
    {
        var strides = walks.SelectMany(walk =>
            walk.Zip(walk.Skip(2), (one, next) => (next.Place - one.Place)?.Length())
        );
        return Median.Of(strides.OfType<float>().Select(stride => (double)stride)) switch
        {
            null or < LongestStrideM => 1,
            < LongestStrideCm => 0.01,
            _ => 0.001,
        };
    }

    private static ComparedWalk ToWalk(string name, List<Footfall> rows, float unitM)
    {
        var strikes = rows.Select(row => new EventLabel(row.Strike, row.Side, GaitEventKind.HeelStrike));
        var toeOffs = rows.Where(row => row.ToeOff is not null)
            .Select(row => new EventLabel(row.ToeOff!.Value, row.Side, GaitEventKind.ToeOff));
        var steps = StepMeter.OfFootfalls(rows.ConvertAll(row => new Step(row.Strike, row.Side, row.Place * unitM)));
        return new ComparedWalk(name, [.. strikes.Concat(toeOffs).OrderBy(label => label.Time)], steps, Walk: null)
        {
            HasOwnEvents = true,
        };
    }

    private (int Index, double UnitM)? FindPlace(string axis)
    {
        foreach (var start in PlaceKeys)
        {
            foreach (var (unit, unitM) in LengthUnits)
            {
                if (_table.Find(start + axis + unit) is >= 0 and var index)
                {
                    return (index, unitM);
                }
            }
        }

        return null;
    }

    /// <summary>Whether the row is one of units. The unit of length shows in the strides anyway.</summary>
    private bool TakeUnitRow()
    {
        if (_strike.WithUnitOfRow(_table) is not { } strike)
        {
            return false;
        }

        _strike = strike;
        _toeOff = _toeOff?.WithUnitOfRow(_table) ?? _toeOff;
        return true;
    }

    private Footfall ReadRow()
    {
        _table.RequireHeaderWidth();
        var side = ReadSide()
            ?? throw _table.Refusal($"the side {Quoted.Text(_table.Row[_side])} is not known. Use L or R.");
        var hasToeOff = _toeOff is not null && _table.Number(_toeOff.Index) is not null;
        return new Footfall(
            _table.Word(_walk),
            side,
            _strike.ReadTime(_table),
            hasToeOff ? _toeOff!.ReadTime(_table) : null,
            ReadPlace()
        );
    }

    /// <summary>Under a heading that puts left before right, as GAITRite's does, 0 is left and 1 is right.</summary>
    private Side? ReadSide()
    {
        var cell = _table.Row[_side].ToString();
        var isNumbered = ColumnName.Key(_table.Header[_side]).StartsWith("leftright", StringComparison.Ordinal);
        return cell switch
        {
            "0" when isNumbered => Side.Left,
            "1" when isNumbered => Side.Right,
            _ => EventNames.ParseSide(cell),
        };
    }

    /// <summary>With Z up, Y is to the left; with Y up, Z is to the right.</summary>
    private Vector2? ReadPlace()
    {
        if (
            _x is null
            || _across is null
            || _table.Number(_x.Value.Index) is not { } x
            || _table.Number(_across.Value.Index) is not { } across
        )
        {
            return null;
        }

        if (double.Hypot(x, across) > FurthestPlace)
        {
            throw _table.Refusal("the place is too far away to be on a floor.");
        }

        var acrossPerX = _across.Value.UnitM / _x.Value.UnitM is > 0 and var ratio ? ratio : 1;
        return new Vector2((float)x, (float)(acrossPerX * (_isAcrossY ? -across : across)));
    }

    private sealed record Footfall(string Walk, Side Side, WalkwayTime Strike, WalkwayTime? ToeOff, Vector2? Place);
}
