using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Records.Storage;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace KinectWalkway.Records.Recovery;

/// <summary>Looks for damage in a store or a backup, and changes nothing.</summary>
internal static class StoreCheck
{
    /// <summary>SQLite's smallest page. It would take a file of one byte or none for a new database.</summary>
    private const int MinBytes = 512;

    /// <summary>Cheap: the file is not opened.</summary>
    public static StoreDamage? FindLoss(string path) =>
        new FileInfo(path) switch
        {
            { Exists: false } => new StoreDamage("the file is missing"),
            { LinkTarget: null, Length: < MinBytes } => new StoreDamage("the file has been emptied"),
            _ => null,
        };

    /// <summary>A folder whose store has gone must not pass for a new clinic's.</summary>
    public static void RequireNotLost(string folder)
    {
        var path = Path.Combine(folder, Store.FileName);
        var hasHadStore = File.Exists(path) || File.Exists($"{path}-wal") || FolderFiles.HasBeenServed(folder);
        if (hasHadStore && FindLoss(path) is { } loss)
        {
            throw new BadInputException(
                $"The store {path} is lost: {loss.Cause}. Run 'walkway restore BACKUP --data {folder}'. To begin an "
                    + $"empty record instead, delete {Store.FileName}* and {FolderFiles.Journal} in that folder."
            );
        }
    }

    /// <summary>Reads the whole file. Null if it is sound.</summary>
    public static StoreDamage? FindDamage(string path, CancellationToken cancellation = default)
    {
        if (FindLoss(path) is { } loss)
        {
            return loss;
        }

        try
        {
            using var db = Store.ConnectTo(path, SqliteOpenMode.ReadOnly);
            using var oneState = db.BeginTransaction(deferred: true);
            return db.Interruptibly(() => InStructure(db) ?? InContent(db) ?? InRows(db), cancellation);
        }
        catch (SqliteException error) when (StoreDamage.IsShownBy(error) || error.SqliteErrorCode == raw.SQLITE_ERROR)
        {
            return new StoreDamage(error.Message);
        }
    }

    private static StoreDamage? InStructure(SqliteConnection db)
    {
        if (SchemaCheck.FindChange(db) is { } change)
        {
            return new StoreDamage(change);
        }

        OpenEachIndex(db);
        var finding = db.ExecuteScalar<string>("PRAGMA integrity_check(1)")!;

        // A first line may name the database.
        return finding == "ok" ? null : new StoreDamage(finding.Split('\n')[^1]);
    }

    /// <summary>SQLite's own check passes an empty index whose page has the wrong type, though no query can use it.</summary>
    private static void OpenEachIndex(SqliteConnection db)
    {
        var indexes = db.Query<(string Name, string Table, string PartialFilter)>(
            """
            SELECT name, tbl_name, iif(instr(sql, ' WHERE '), substr(sql, instr(sql, ' WHERE ')), '')
            FROM sqlite_schema WHERE type = 'index'
            """
        );
        foreach (var (name, table, filter) in indexes)
        {
            db.ExecuteScalar($"SELECT 1 FROM {TableShape.Quote(table)} INDEXED BY {TableShape.Quote(name)}{filter}");
        }
    }

    private static StoreDamage? InRows(SqliteConnection db)
    {
        var cause = Checksums.Exist(db) ? Checksums.FindMismatch(db) : null;
        cause ??= db.ExecuteScalar<string>(
            "SELECT format('one of its %s belongs to none of its %s', `table`, parent) FROM pragma_foreign_key_check"
        );
        return cause is null ? null : new StoreDamage(cause, IsStructural: false);
    }

    /// <summary>Finds most damage to values that is older than their checksums.</summary>
    private static StoreDamage? InContent(SqliteConnection db)
    {
        foreach (var column in TableShape.AllOf(db).SelectMany(CheckedColumn.Of))
        {
            using var rows = db.ExecuteReader($"SELECT {column.Name} FROM {column.Table}");
            while (rows.Read())
            {
                if (!column.IsSound(rows.GetValue(0)))
                {
                    return new StoreDamage($"one of its {column.Table} cannot be read", IsStructural: false);
                }
            }
        }

        return null;
    }
}
