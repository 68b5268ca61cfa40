using Dapper;
using KinectWalkway.Records.Storage;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Recovery;

/// <summary>The rows that a damaged store should hold, by its checksums, and that its salvage has yet to find.</summary>
/// <remarks>It tells a lost row from a deleted one, which a backup must not bring back.</remarks>
internal sealed class Inventory
{
    private const string Wanted = "temp.wanted";

    private readonly SqliteConnection _target;

    /// <param name="target">Of the source's version. Before version 4 the inventory is empty.</param>
    public Inventory(SqliteConnection source, SqliteConnection target)
    {
        _target = target;
        target.Execute($"CREATE TABLE {Wanted} (table_name, row_key, sum, guard, PRIMARY KEY (table_name, row_key))");
        if (Checksums.Exist(target))
        {
            var table = TableShape.Of(target, Checksums.Table, hasRowId: false);
            var holes = TableSalvage.Copy(source, target, table, Wanted, condition: "true");
            var damaged = target.Execute($"DELETE FROM {Wanted} WHERE NOT ({Checksums.IsGuarded})");
            IsWhole = holes.Count + damaged == 0;
        }
    }

    public bool IsWhole { get; }

    /// <summary>SQL that is true of a row whose key is wanted.</summary>
    public static string IsWanted(TableShape table, string row) => $"{Checksums.SumIn(Wanted, table, row)} IS NOT NULL";

    /// <summary>SQL that is true of a row whose key is wanted with other values.</summary>
    public static string Differs(TableShape table, string row) =>
        $"coalesce({Checksums.SumIn(Wanted, table, row)} <> {Checksums.SumOf(table, row)}, FALSE)";

    /// <summary>Takes a table's copied rows off the inventory.</summary>
    /// <returns>How many of its rows are still wanted.</returns>
    public long TickOff(TableShape table)
    {
        var isCopied = $"row_key IN (SELECT {Checksums.KeyOf(table, "copied")} FROM {table.QuotedName} AS copied)";
        var ofTable = $"FROM {Wanted} WHERE table_name = {table.NameAsText}";
        var missing = _target.ExecuteScalar<long>($"SELECT count(*) {ofTable} AND NOT {isCopied}");
        if (missing > 0 && IsWhole)
        {
            // A row whose key is damaged is missing under one key, and unknown under another.
            _target.Execute($"DELETE FROM {table.QuotedName} AS copied WHERE NOT {IsWanted(table, "copied")}");
        }

        _target.Execute($"DELETE {ofTable} AND {isCopied}");
        return missing;
    }
}
