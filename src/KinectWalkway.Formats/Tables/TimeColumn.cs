using KinectWalkway.Core;
using KinectWalkway.Core.Timing;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Tables;

/// <summary>The column of a table that holds times.</summary>
/// <param name="UnitS">The unit that its name states, in seconds; null where it states none.</param>
internal sealed record TimeColumn(int Index, double? UnitS)
{
    /// <summary>
    /// Three thousand years: beyond any clock's reading, and well within whole microseconds in 64 bits.
    /// </summary>
    public const double MaxTimeS = 1e11;

    /// <summary>In order of preference, for a table that has several.</summary>
    private static readonly string[] Names =
    [
        "time",
        "timestamp",
        "devicetimestamp",
        "devicetime",
        "relativetime",
        "elapsedtime",
        "elapsed",
        "t",
        "",
    ];

    public static bool IsName(string name) => Recognise(name) is not null;

    /// <summary>Prefers a column that states its unit.</summary>
    public static TimeColumn? Find(IReadOnlyList<string> header, Func<string, BadInputException> refusal)
    {
        TimeColumn? best = null;
        var bestRank = int.MaxValue;
        for (var column = 0; column < header.Count; column++)
        {
            if (Recognise(header[column]) is not { } name)
            {
                continue;
            }

            if (name.Rank == bestRank && name.UnitS == best!.UnitS)
            {
                throw refusal($"two columns are named {Quoted.Text(header[column])}.");
            }

            if (name.Rank < bestRank)
            {
                best = new TimeColumn(column, name.UnitS);
                bestRank = name.Rank;
            }
        }

        return best;
    }

    public static double? UnitOf(string key) =>
        key switch
        {
            "s" or "sec" or "secs" or "seconds" => 1,
            "ms" or "msec" or "millis" or "milliseconds" => 1e-3,
            "us" or "usec" or "micros" or "microseconds" => 1e-6,
            "ns" or "nsec" or "nanoseconds" => 1e-9,
            _ => null,
        };

    /// <summary>The time of the table's current row, taken as seconds where the column states no unit.</summary>
    public double ReadSeconds(DelimitedTable table)
    {
        var time = table.Number(Index) ?? throw table.Refusal("the time is missing.");
        return time * (UnitS ?? 1);
    }

    /// <summary>With the unit in the table's current row; null if that holds none, or another than the column's name.</summary>
    public TimeColumn? WithUnitOfRow(DelimitedTable table)
    {
        var unitS = UnitOf(ColumnName.Key(table.Row[Index].ToString()));
        return unitS is not null && (UnitS ?? unitS) == unitS ? this with { UnitS = unitS } : null;
    }

    /// <inheritdoc cref="ReadSeconds"/>
    public WalkwayTime ReadTime(DelimitedTable table)
    {
        var timeS = ReadSeconds(table);
        if (Math.Abs(timeS) > MaxTimeS)
        {
            throw table.Refusal($"{Quoted.Text(table.Row[Index])} is too large to be a time.");
        }

        return WalkwayTime.FromSeconds(timeS);
    }

    private static (int Rank, double? UnitS)? Recognise(string name)
    {
        // "ts" is a time stamp in any unit, where "t_s" is in seconds.
        var key = name.Equals("ts", StringComparison.OrdinalIgnoreCase) ? "timestamp" : ColumnName.Key(name);
        for (var rank = 0; rank < Names.Length && key.Length > 0; rank++)
        {
            if (key == Names[rank])
            {
                return (Names.Length + rank, null);
            }

            if (key.StartsWith(Names[rank], StringComparison.Ordinal) && UnitOf(key[Names[rank].Length..]) is { } unitS)
            {
                return (rank, unitS);
            }
        }

        return null;
    }
}
