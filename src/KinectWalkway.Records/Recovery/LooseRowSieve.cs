using Dapper;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Recovery;

/// <summary>Puts into one table those loose rows that have the key and the checksum of a row that it has lost.</summary>
internal sealed class LooseRowSieve : IDisposable
{
    private readonly TableShape _table;
    private readonly List<CheckedColumn> _checked;
    private readonly SqliteCommand _insert;

    public LooseRowSieve(SqliteConnection target, TableShape table)
    {
        _table = table;
        _checked = CheckedColumn.Of(table);
        var defaults = target
            .Query<(string Name, string Sql)>(
                "SELECT name, coalesce(dflt_value, 'NULL') FROM pragma_table_info(@Name)",
                new { table.Name }
            )
            .ToDictionary();

        // A row lacks the columns that were added after it was written, and leaves out a key that is its rowid.
        var inRecordOrder = (table.HasRowId ? table.Values : table.Identity.Union(table.Values)).ToList();
        var values = inRecordOrder.Select(
            (column, index) =>
            {
                var value = $"iif(@count > {index}, @p{index}, {defaults[column]})";
                var mayBeRowId = table.Identity.SequenceEqual([column]);
                return $"{(mayBeRowId ? $"coalesce({value}, @rowId)" : value)} AS {TableShape.Quote(column)}";
            }
        );
        _insert = target.CreateCommand();
        _insert.CommandText = $"""
            INSERT OR IGNORE INTO {table.QuotedName} ({table.ColumnList})
            SELECT {table.ColumnList} FROM (SELECT @rowId AS rowid, {string.Join(", ", values)}) AS loose
            WHERE {Inventory.Matches(table, "loose")}
            """;
        foreach (var name in inRecordOrder.Select((_, index) => $"@p{index}").Concat(["@count", "@rowId"]))
        {
            _insert.Parameters.AddWithValue(name, DBNull.Value);
        }
    }

    public void Offer(LooseRow row)
    {
        var fits = row.RowId.HasValue == _table.HasRowId && row.Values.Count <= _table.Values.Count();
        if (!fits || !IsReadable(row))
        {
            return;
        }

        foreach (var (index, value) in row.Values.Index())
        {
            _insert.Parameters[index].Value = value is double.NaN ? DBNull.Value : value;
        }

        _insert.Parameters["@count"].Value = row.Values.Count;
        _insert.Parameters["@rowId"].Value = row.RowId ?? 0;
        _insert.ExecuteNonQuery();
    }

    public void Dispose() => _insert.Dispose();

    /// <summary>A value may have been damaged before it got its checksum.</summary>
    private bool IsReadable(LooseRow row) =>
        _table
            .Values.Zip(row.Values)
            .All(value => _checked.TrueForAll(column => column.Name != value.First || column.IsSound(value.Second)));
}
