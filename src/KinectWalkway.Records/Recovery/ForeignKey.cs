using Dapper;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Recovery;

/// <summary>A column by which rows belong to those of another table.</summary>
internal sealed record ForeignKey(TableShape Table, string QuotedColumn, TableShape Parent)
{
    /// <summary>The rows whose parent is missing, as the end of a statement that calls them orphan.</summary>
    public string FromOrphans =>
        $"""
            FROM main.{Table.QuotedName} AS orphan
            WHERE {QuotedColumn} IS NOT NULL AND {QuotedColumn} NOT IN (SELECT {QuotedParentKey} FROM main.{Parent.QuotedName})
            """;

    public string QuotedParentKey => TableShape.Quote(Parent.Identity[0]);

    public static List<ForeignKey> AllOf(SqliteConnection db)
    {
        var tables = TableShape.AllOf(db);
        return
        [
            .. from table in tables
            from key in db.Query<(string Column, string Parent)>(
                "SELECT `from`, `table` FROM pragma_foreign_key_list(@Name)",
                new { table.Name }
            )
            join parent in tables on key.Parent equals parent.Name
            select new ForeignKey(table, TableShape.Quote(key.Column), parent),
        ];
    }

    public bool HasOrphans(SqliteConnection db) => db.ExecuteScalar<bool>($"SELECT EXISTS (SELECT 1 {FromOrphans})");
}
