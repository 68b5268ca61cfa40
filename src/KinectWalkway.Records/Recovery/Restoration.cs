using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Records.Auditing;
using KinectWalkway.Records.Storage;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Records.Recovery;

/// <summary>Gives a data folder a sound store again. No server may be running on it.</summary>
/// <remarks>The new store is made and checked as a draft first, and the old one is set aside, never deleted.</remarks>
/// <param name="tell">Gets what was done, and what is left for the operator, a sentence or two at a time.</param>
public sealed class Restoration(string folder, TimeProvider time, Action<string> tell)
{
    private const string AsideFolder = "set-aside";

    private readonly string _folder = Path.GetFullPath(folder);

    private string StorePath => Path.Combine(_folder, Store.FileName);

    /// <param name="mayReplace">Whether a store that is sound may be replaced.</param>
    public void FromBackup(string backupPath, bool mayReplace)
    {
        using var draft = CheckedCopyOf(backupPath);
        if (!mayReplace && IsSound())
        {
            throw new BadInputException(
                $"{_folder} has a sound store, which may hold newer walks than the backup. "
                    + "Add --replace to set it aside, or restore into another --data folder."
            );
        }

        UnpackRoom(draft);
        EndOpenSession(draft);
        PutInPlace(draft, "the whole record, by restoring a backup");
        tell(
            "The record is as it was when the backup was made: later walks are missing, "
                + "and a participant who has been deleted since must be deleted again."
        );
    }

    /// <param name="backupPath">Fills the holes, if it is given.</param>
    public void Salvage(string? backupPath)
    {
        if (StoreCheck.FindLoss(StorePath) is { } loss)
        {
            throw new BadInputException(
                $"Nothing can be saved from {StorePath}: {loss.Cause}. Restore a backup without --salvage."
            );
        }

        using var backup = backupPath is null ? null : SoundRowsOf(backupPath);
        using var draft = new Draft(_folder);
        Recovery.Salvage.Run(StorePath, draft, backup?.Path, tell);
        if (StoreCheck.FindDamage(draft.Path) is { } damage)
        {
            throw new IOException(
                $"The new store is damaged too ({damage.Cause}). Check the disk. Nothing was changed."
            );
        }

        if (backup is not null)
        {
            UnpackRoom(backup);
        }

        PutInPlace(draft, "the whole record, by salvaging it");
    }

    /// <summary>For a backup that was put into an empty folder by hand.</summary>
    public void UnpackIfNeverServed()
    {
        var hasBeenServed =
            FolderFiles.HasBeenServed(_folder) || File.Exists(Path.Combine(_folder, FolderFiles.LastSettings));
        if (hasBeenServed || !Store.Exists(_folder))
        {
            return;
        }

        using var store = Store.OpenExisting(_folder);
        try
        {
            using var db = store.Connect();
            new RoomUnpacking(_folder, tell).Unpack(db);
        }
        catch (SqliteException error)
        {
            throw store.Refusal(error);
        }
    }

    private static void RequireBackup(SqliteConnection db, string path)
    {
        var hasRecord = db.ExecuteScalar<bool>(
            "SELECT count(*) = 3 FROM sqlite_schema WHERE name IN ('participants', 'walks', 'frames')"
        );
        if (!hasRecord)
        {
            throw new BadInputException($"{path} is not a backup of a KinectWalkway store.");
        }

        if (db.ExecuteScalar<int>("PRAGMA user_version") > Schema.Migrations.Count)
        {
            throw new BadInputException($"{path} was written by a newer release. Update KinectWalkway.");
        }
    }

    /// <summary>In the present version of the store.</summary>
    private Draft CheckedCopyOf(string backupPath) => DraftOf(backupPath, draft => Copy(backupPath, draft.Path));

    /// <summary>A backup that is damaged too still fills the holes with what is sound in it.</summary>
    private Draft SoundRowsOf(string backupPath)
    {
        if (StoreCheck.FindLoss(backupPath) is not null || StoreCheck.FindDamage(backupPath) is null)
        {
            return CheckedCopyOf(backupPath);
        }

        tell($"{backupPath} is damaged too. Only its sound rows are used.");
        return DraftOf(backupPath, draft => Recovery.Salvage.Run(backupPath, draft, backupPath: null, _ => { }));
    }

    private Draft DraftOf(string backupPath, Action<Draft> fill)
    {
        if (!File.Exists(backupPath))
        {
            throw new BadInputException($"There is no file {backupPath}.");
        }

        var draft = new Draft(_folder);
        try
        {
            fill(draft);
            return draft;
        }
        catch
        {
            draft.Dispose();
            throw;
        }
    }

    private static void Copy(string backupPath, string draftPath)
    {
        BadInputException Refusal(string cause) =>
            new(
                $"{backupPath} is damaged, or is not a backup ({cause.TrimEnd('.')}). Nothing was changed: try an older one."
            );

        if (StoreCheck.FindLoss(backupPath) is { } loss)
        {
            throw Refusal(loss.Cause);
        }

        try
        {
            using var backup = Store.ConnectTo(backupPath, SqliteOpenMode.ReadOnly);
            using var copy = Store.ConnectTo(draftPath);
            RequireBackup(backup, backupPath);
            backup.BackupDatabase(copy);
            Schema.Migrate(copy, Schema.Migrations);
        }
        catch (SqliteException error) when (StoreDamage.IsShownBy(error))
        {
            throw Refusal(error.Message);
        }

        // An unreadable value costs one row, and the server's own check will name the remedy.
        if (StoreCheck.FindDamage(draftPath) is { IsStructural: true } damage)
        {
            throw Refusal(damage.Cause);
        }
    }

    private bool IsSound()
    {
        try
        {
            return StoreCheck.FindDamage(StorePath) is null;
        }
        catch (SqliteException)
        {
            return false;
        }
    }

    private void UnpackRoom(Draft backup)
    {
        using var db = Store.ConnectTo(backup.Path);
        db.Execute("PRAGMA secure_delete = ON");
        new RoomUnpacking(_folder, tell).Unpack(db);
    }

    /// <summary>Somebody else may have come since the backup, so no later walk may go to that session.</summary>
    private void EndOpenSession(Draft draft)
    {
        using var db = Store.ConnectTo(draft.Path);
        if (IdleSessions.EndAtLastActivity(db))
        {
            tell("The session that was open in the backup has been ended.");
        }
    }

    /// <param name="what">For the audit trail.</param>
    private void PutInPlace(Draft draft, string what)
    {
        string counts;
        using (var db = Store.ConnectTo(draft.Path))
        {
            AuditTable.Add(db, new AuditEntry(time.GetUtcNow(), Actor.LocalUser, AuditActions.Changed, what));
            counts = db.ExecuteScalar<string>(
                """
                SELECT format('%d participant(s), %d session(s) and %d walk(s)',
                    (SELECT count(*) FROM participants), (SELECT count(*) FROM sessions), (SELECT count(*) FROM walks))
                """
            )!;
        }

        SetOldStoreAside();
        draft.MoveTo(StorePath);
        tell($"{StorePath} now holds {counts}.");
    }

    private void SetOldStoreAside()
    {
        var files = Draft.SideFileEndings.Prepend("").Select(ending => StorePath + ending).Where(File.Exists).ToList();
        if (files.Count == 0)
        {
            return;
        }

        var aside = Path.Combine(
            _folder,
            AsideFolder,
            $"{time.GetLocalNow():yyyyMMdd-HHmmss}-{Random.Shared.Next(0x10000):x4}"
        );
        OwnerOnly.CreateFolder(aside);
        files.ForEach(file => File.Move(file, Path.Combine(aside, Path.GetFileName(file))));
        tell($"The old store is in {aside}. Deleting a participant does not reach it: delete it when all is well.");
    }
}
