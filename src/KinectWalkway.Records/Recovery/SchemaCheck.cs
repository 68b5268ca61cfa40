using System.Text.RegularExpressions;
using Dapper;
using KinectWalkway.Records.Storage;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Recovery;

/// <summary>Holds a store's list of tables and indexes against the one that its migrations make.</summary>
internal static partial class SchemaCheck
{
    /// <summary>That of version 1 is first.</summary>
    private static readonly Lazy<List<List<Entry>>> Expected = new(MakeEachVersion);

    /// <summary>Null if the list holds all that it should.</summary>
    public static string? FindChange(SqliteConnection db)
    {
        if (StatedVersion(db) is not { } version)
        {
            return "its version is unknown";
        }

        var changed = Expected.Value[version - 1].Except(Read(db).Values).FirstOrDefault();
        return changed is null ? null : $"the definition of its {changed.Type} {changed.Name} has been changed";
    }

    /// <summary>Goes by the list where that is whole, as the stated version may be damaged. Null if neither tells.</summary>
    public static int? VersionOf(SqliteConnection db)
    {
        var found = Read(db).Values.ToHashSet();
        var index = Expected.Value.FindIndex(found.SetEquals);
        return index >= 0 ? index + 1 : StatedVersion(db);
    }

    /// <summary>Puts right each entry that has one changed field, so that its table's rows can be read again.</summary>
    public static void Mend(SqliteConnection db, int version)
    {
        var expected = Expected.Value[version - 1];
        var found = Read(db);
        foreach (var (rowId, changed) in found.Where(row => !expected.Contains(row.Value)))
        {
            if (expected.Except(found.Values).FirstOrDefault(changed.DiffersInOneField) is { } entry)
            {
                var parameters = new DynamicParameters(entry);
                parameters.Add("rowId", rowId);
                db.Execute(
                    """
                    UPDATE sqlite_schema SET (type, name, tbl_name, sql) = (@Type, @Name, @Table, nullif(@Sql, ''))
                    WHERE rowid = @rowId
                    """,
                    parameters
                );
            }
        }
    }

    private static int? StatedVersion(SqliteConnection db)
    {
        var version = db.ExecuteScalar<int>("PRAGMA user_version");
        return version > 0 && version <= Schema.Migrations.Count ? version : null;
    }

    private static List<List<Entry>> MakeEachVersion()
    {
        using var db = new SqliteConnection("Data Source=:memory:");
        db.Open();
        var versions = new List<List<Entry>>();
        foreach (var migration in Schema.Migrations)
        {
            db.Execute(migration);
            versions.Add([.. Read(db).Values]);
        }

        return versions;
    }

    /// <summary>By rowid.</summary>
    private static Dictionary<long, Entry> Read(SqliteConnection db) =>
        db.Query<(long RowId, string Type, string Name, string Table, string Sql)>(
                """
                SELECT rowid, format('%s', type), format('%s', name), format('%s', tbl_name), format('%s', sql)
                FROM sqlite_schema
                """
            )
            .DistinctBy(row => row.RowId)
            .ToDictionary(
                row => row.RowId,
                row => new Entry(row.Type, row.Name, row.Table, LineBreak().Replace(row.Sql ?? "", "\n"))
            );

    /// <summary>Line ends and indentation are those of the source from which a release was built.</summary>
    [GeneratedRegex(@"\r?\n *")]
    private static partial Regex LineBreak();

    private sealed record Entry(string Type, string Name, string Table, string Sql)
    {
        public bool DiffersInOneField(Entry other)
        {
            bool[] agreements = [Type == other.Type, Name == other.Name, Table == other.Table, Sql == other.Sql];
            return agreements.Count(agrees => !agrees) == 1;
        }
    }
}
