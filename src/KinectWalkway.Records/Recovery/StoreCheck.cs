using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Records.Storage;
using Microsoft.Data.Sqlite;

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
            return db.Interruptibly(() => InStructure(db) ?? InContent(db), cancellation);
        }
        catch (SqliteException error) when (StoreDamage.IsShownBy(error))
        {
            return new StoreDamage(error.Message);
        }
    }

    private static StoreDamage? InStructure(SqliteConnection db)
    {
        var finding = db.ExecuteScalar<string>("PRAGMA integrity_check(1)")!;

        // A first line may name the database.
        return finding == "ok" ? null : new StoreDamage(finding.Split('\n')[^1]);
    }

    /// <summary>SQLite does not look into the values.</summary>
    private static StoreDamage? InContent(SqliteConnection db)
    {
        foreach (var column in CheckedColumn.All)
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
