using Dapper;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Recovery;

/// <summary>What is needed to copy any table in the order in which its rows lie in the file.</summary>
/// <param name="Columns">With rowid first, where there is one.</param>
/// <param name="Keys">The columns of that order.</param>
/// <param name="HasNumberKey">The first of them is a whole number.</param>
/// <param name="Identity">The primary key, or else rowid.</param>
internal sealed record TableShape(
    string Name,
    IReadOnlyList<string> Columns,
    IReadOnlyList<string> Keys,
    bool HasNumberKey,
    IReadOnlyList<string> Identity
)
{
    private const string RowId = "rowid";

    public string QuotedName => Quote(Name);

    public string FirstKey => Quote(Keys[0]);

    public string NameAsText => $"'{Name.Replace("'", "''", StringComparison.Ordinal)}'";

    public bool HasRowId => Columns[0] == RowId;

    public IEnumerable<string> Values => Columns.Where(column => column != RowId);

    /// <summary>What a copy of a row needs. A rowid that identifies nothing may be another row's in the copy.</summary>
    public string ColumnList => string.Join(", ", Values.Union(Identity).Select(Quote));

    /// <summary>Without that of the checksums, which follows from the others.</summary>
    public static List<TableShape> AllOf(SqliteConnection db) =>
        [
            .. db.Query<(string Name, long HasNoRowId)>(
                    """
                    SELECT name, wr FROM pragma_table_list
                    WHERE schema = 'main' AND type = 'table' AND name NOT LIKE 'sqlite%' AND name <> 'checksums'
                    ORDER BY name
                    """
                )
                .Select(table => Of(db, table.Name, hasRowId: table.HasNoRowId == 0)),
        ];

    public static string Quote(string name) => $"`{name.Replace("`", "``", StringComparison.Ordinal)}`";

    public string Order(string direction) => string.Join(", ", Keys.Select(key => $"{Quote(key)} {direction}"));

    public static TableShape Of(SqliteConnection db, string name, bool hasRowId)
    {
        var columns = db.Query<(string Name, string Type, long PlaceInKey)>(
                "SELECT name, type, pk FROM pragma_table_info(@name)",
                new { name }
            )
            .ToList();
        List<string> names = [.. columns.Select(column => column.Name)];
        var keys = columns.Where(column => column.PlaceInKey > 0).OrderBy(column => column.PlaceInKey).ToList();
        List<string> identity = [.. keys.Select(key => key.Name).DefaultIfEmpty(RowId)];
        if (hasRowId)
        {
            return new TableShape(name, [RowId, .. names], [RowId], HasNumberKey: true, identity);
        }

        return new TableShape(name, names, identity, keys[0].Type == "INTEGER", identity);
    }
}
