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

    /// <summary>SQL that is true of a row that is wanted just as it is.</summary>
    public static string Matches(TableShape table, string row) =>
        $"{Checksums.SumIn(Wanted, table, row)} = {Checksums.SumOf(table, row)}";

    public long CountMissing(TableShape table) =>
        _target.ExecuteScalar<long>($"SELECT count(*) {FromWanted(table)} AND NOT {IsCopied(table)}");

    /// <summary>Takes a table's copied rows off the inventory.</summary>
    /// <returns>How many of its rows are still wanted.</returns>
    public long TickOff(TableShape table)
    {
        var missing = CountMissing(table);
        _target.Execute($"DELETE {FromWanted(table)} AND {IsCopied(table)}");
        return missing;
    }

    /// <summary>A row whose key is damaged is missing under one key, and unknown under another.</summary>
    public void DropUnknownRows(TableShape table)
    {
        if (IsWhole)
        {
            _target.Execute($"DELETE FROM {table.QuotedName} AS copied WHERE NOT {IsWanted(table, "copied")}");
        }
    }

    private static string FromWanted(TableShape table) => $"FROM {Wanted} WHERE table_name = {table.NameAsText}";

    private static string IsCopied(TableShape table) =>
        $"row_key IN (SELECT {Checksums.KeyOf(table, "copied")} FROM {table.QuotedName} AS copied)";
}
