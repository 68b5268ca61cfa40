using KinectWalkway.Formats.Disk;
using KinectWalkway.Records;
using KinectWalkway.Records.Recovery;
using KinectWalkway.Records.Writing;
using KinectWalkway.Server.Publishing;

namespace KinectWalkway.Server.Hosting;

/// <summary>Opens a data folder's record for one command, whether or not a server is running on it.</summary>
public static class LocalRecord
{
    /// <param name="norms">The clinic's setting. Without it, that of the last server on the folder.</param>
    public static T Use<T>(string folder, Func<ClinicalRecord, T> call, bool createsStore = false, string? norms = null)
    {
        try
        {
            using var record = Open(folder, createsStore);
            Backup.DeleteUnfinished(folder);
            if ((norms ?? FolderFiles.FindLastSetting(folder, "norms")) is { } setting)
            {
                record.UseNorms(setting);
            }

            var result = call(record);
            ForgetErasedWalks(record);
            new StoreUpkeep(record).FinishErasure();
            return result;
        }
        catch (Exception error) when (StoreCall.IsStoreFailure(error))
        {
            throw new IOException($"The store in {folder} cannot be used. {StoreCall.Explain(error)}", error);
        }
    }

    /// <summary>Keeps servers off the folder meanwhile, and is refused if one is running.</summary>
    public static void Restore(string folder, Action<Restoration> restore, Action<string> tell)
    {
        OwnerOnly.CreateFolder(folder);
        using var claim = DataFolder.Claim(folder);
        try
        {
            restore(new Restoration(folder, TimeProvider.System, tell));
        }
        catch (Exception error) when (StoreCall.IsStoreFailure(error))
        {
            throw new IOException(
                $"The restore failed, and the store in {folder} is as it was. {error.Message}",
                error
            );
        }
    }

    private static ClinicalRecord Open(string folder, bool createsStore)
    {
        if (createsStore)
        {
            return ClinicalRecord.OpenOrCreate(folder, TimeProvider.System);
        }

        return ClinicalRecord.OpenExisting(folder, TimeProvider.System);
    }

    private static void ForgetErasedWalks(ClinicalRecord record)
    {
        var upkeep = new StoreUpkeep(record);
        if (upkeep.ErasedWalkIds().Count == 0)
        {
            return;
        }

        // A running server holds the journal, and does this itself.
        using var journal = MessageJournal.TryOpen(record.Folder);
        if (journal is not null)
        {
            Housekeeping.ForgetErasedWalks(upkeep, new MessageHistory(journal));
        }
    }
}
