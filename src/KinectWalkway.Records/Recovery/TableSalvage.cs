using System.Data;
using Dapper;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace KinectWalkway.Records.Recovery;

/// <summary>Keys between which rows could not be read, both ends included.</summary>
internal readonly record struct Hole(long From, long To)
{
    public static Hole Everything => new(long.MinValue, long.MaxValue);
}

/// <summary>Copies the rows of one table that can still be read.</summary>
/// <remarks>
/// Reading stops at a damaged page. It is taken up again at ever greater keys until one lies beyond the damage, and
/// from there it also goes backwards, so that the rows which were leapt over are not lost.
/// </remarks>
internal sealed class TableSalvage : IDisposable
{
    /// <summary>What a condition calls the row.</summary>
    public const string Row = "found";

    /// <summary>Each leap adds this part of the way so far: some 2,500 tries cover all keys.</summary>
    private const long LeapDivisor = 64;

    private const long GreatestKey = long.MaxValue / 2;

    private readonly SqliteConnection _source;
    private readonly TableShape _table;
    private readonly SqliteCommand _insert;
    private readonly List<CheckedColumn> _checked;
    private readonly List<Hole> _holes = [];

    private TableSalvage(
        SqliteConnection source,
        SqliteConnection target,
        TableShape table,
        string into,
        string condition
    )
    {
        _source = source;
        _table = table;
        _checked = CheckedColumn.Of(table);
        _insert = target.CreateCommand();
        var places = table.Columns.Select((_, index) => $"@p{index}").ToList();
        places.ForEach(place => _insert.Parameters.Add(new SqliteParameter { ParameterName = place }));
        var values = places.Zip(table.Columns, (place, column) => $"{place} AS {TableShape.Quote(column)}");
        _insert.CommandText = $"""
            INSERT OR IGNORE INTO {into} ({table.ColumnList})
            SELECT {table.ColumnList} FROM (SELECT {string.Join(", ", values)}) AS {Row} WHERE {condition}
            """;
    }

    /// <param name="condition">SQL that is true of a row that is to be copied.</param>
    /// <returns>Where rows may be missing.</returns>
    public static List<Hole> Copy(
        SqliteConnection source,
        SqliteConnection target,
        TableShape table,
        string into,
        string condition
    )
    {
        using var salvage = new TableSalvage(source, target, table, into, condition);
        var first = salvage.CopyRows("true", "ASC");
        if (!first.IsComplete && table.HasNumberKey)
        {
            salvage.CopyBeyond(first.LastKey ?? 0);
        }
        else if (!first.IsComplete)
        {
            salvage.CopyRows("true", "DESC");
            salvage._holes.Add(Hole.Everything);
        }

        return salvage._holes;
    }

    /// <summary>A disk's bad sector shows as an I/O error, and a table lost from the schema as a plain error.</summary>
    public static bool IsUnreadable(SqliteException error) =>
        StoreDamage.IsShownBy(error)
        || error.SqliteErrorCode is raw.SQLITE_IOERR or raw.SQLITE_ERROR or raw.SQLITE_TOOBIG;

    public void Dispose() => _insert.Dispose();

    private void CopyBeyond(long lastRead)
    {
        var key = _table.FirstKey;
        var from = lastRead + 1;
        while (from is > 0 and < GreatestKey)
        {
            var onward = CopyRows($"{key} >= {from}", "ASC");
            if (onward is { IsComplete: false, LastKey: null })
            {
                from += Math.Max(1, (from - lastRead) / LeapDivisor);
                continue;
            }

            var back = CopyRows($"{key} >= {lastRead} AND {key} < {from}", "DESC");
            _holes.Add(new Hole(lastRead, back.LastKey ?? from));
            if (onward.IsComplete)
            {
                return;
            }

            lastRead = Math.Max(from, onward.LastKey!.Value);
            from = lastRead + 1;
        }

        CopyRows($"{key} >= {lastRead}", "DESC");
        _holes.Add(new Hole(lastRead, long.MaxValue));
    }

    private (bool IsComplete, long? LastKey) CopyRows(string condition, string direction)
    {
        long? lastKey = null;
        using var rows = Rows(condition, direction).GetEnumerator();
        while (TryMoveNext(rows) is { } hasRow)
        {
            if (!hasRow)
            {
                return (IsComplete: true, lastKey);
            }

            lastKey = rows.Current[_table.Keys[0]] as long? ?? lastKey;
            Insert(rows.Current, lastKey);
        }

        return (IsComplete: false, lastKey);
    }

    /// <summary>Null at damage. Only reading is guarded: a failure to write must end the salvage.</summary>
    private static bool? TryMoveNext(IEnumerator<IDataRecord> rows)
    {
        try
        {
            return rows.MoveNext();
        }
        catch (SqliteException error) when (IsUnreadable(error))
        {
            return null;
        }
    }

    private IEnumerable<IDataRecord> Rows(string condition, string direction)
    {
        var columns = _table.Columns.Select(TableShape.Quote).Select(column => $"{column} AS {column}");
        using var rows = _source.ExecuteReader(
            $"SELECT {string.Join(", ", columns)} FROM {_table.QuotedName} "
                + $"WHERE {condition} ORDER BY {_table.Order(direction)}"
        );
        while (rows.Read())
        {
            yield return rows;
        }
    }

    private void Insert(IDataRecord row, long? key)
    {
        for (var i = 0; i < row.FieldCount; i++)
        {
            _insert.Parameters[i].Value = row.GetValue(i);
        }

        // A row that is read twice, or breaks a constraint, is left out by the insert.
        var isSound = _checked.TrueForAll(column => column.IsSound(row[column.Name]));
        var isCopied = isSound && _insert.ExecuteNonQuery() > 0;
        if (!isCopied && key is { } known)
        {
            _holes.Add(new Hole(known, known));
        }
    }
}
