using KinectWalkway.Core;
using KinectWalkway.Core.Timing;
using KinectWalkway.Records;
using KinectWalkway.Records.Writing;
using KinectWalkway.Server.Publishing;

namespace KinectWalkway.Server.Hosting;

/// <summary>The record and the journal, claimed for one server, and taken up where the last one left them.</summary>
internal sealed class DataFolder : IDisposable
{
    private readonly MessageJournal? _journal;
    private readonly ServerRun? _crashed;

    public DataFolder(string path, TimeProvider time)
    {
        Record = ClinicalRecord.OpenOrCreate(path, time);
        try
        {
            _journal = Claim(path);
            Backup.DeleteUnfinished(path);
            FolderFiles.DeleteScratchFolders(path);
            _crashed = new StoreUpkeep(Record).FindCrashedRun();
            History = new MessageHistory(_journal, mayHaveLostTail: _crashed is not null && HasRebootedSince(_crashed));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public ClinicalRecord Record { get; }

    public MessageHistory History { get; }

    public MessageJournal Journal => _journal!;

    /// <summary>No server starts on the folder until this is disposed.</summary>
    public static MessageJournal Claim(string path) =>
        MessageJournal.TryOpen(path)
        ?? throw new BadInputException(
            $"Another server is running on {path}. Stop it, or choose another --data folder."
        );

    /// <summary>Goes through the writer like every other change, so a server starts even on a locked store.</summary>
    public void BeginRun(StoreWriter writer, WalkwaySetup setup)
    {
        if (_crashed is not null)
        {
            var published = History
                .Held()
                .Where(message => message.Event is not null)
                .Select(message => new PublishedEvent(message.WalkId, new WalkwayTime(message.Event.TimeUs)));
            writer.RecoverFromCrash(_crashed, [.. published]);
        }

        writer.BeginRun(setup);
    }

    public void Dispose()
    {
        _journal?.Dispose();
        Record.Dispose();
    }

    private bool HasRebootedSince(ServerRun run) =>
        WalkwayClock.BootId.Length > 0 ? run.BootId != WalkwayClock.BootId : !Record.Clock.IsCarriedOn;
}
