using KinectWalkway.Core.Timing;
using KinectWalkway.Records.Deriving;
using KinectWalkway.Records.Recovery;
using KinectWalkway.Records.Storage;

namespace KinectWalkway.Records.Writing;

/// <summary>What a server does for its store unasked, away from the live path.</summary>
public sealed class StoreUpkeep(ClinicalRecord record)
{
    private const long PruneEveryUs = 60_000_000;

    /// <summary>Short, because the frames' writer waits meanwhile, and the try is repeated.</summary>
    private static readonly TimeSpan ErasurePatience = TimeSpan.FromMilliseconds(50);

    private long _prunedUs;

    /// <summary>The last run of a server, if it did not stop cleanly.</summary>
    public ServerRun? FindCrashedRun() =>
        record.Store.Read(RunTable.Last) is { StoppedCleanly: false } run ? run : null;

    /// <summary>Derives the walks whose frames came too late for a live result.</summary>
    /// <param name="liveFrom">What lies after this belongs to the live pipeline, and is left for later.</param>
    /// <returns>How many walks were stored.</returns>
    public int CompleteWalks(WalkwayTime liveFrom, CancellationToken cancellation = default) =>
        new WalkCompleter(record.Store, record.Clock, cancellation).CompleteUpTo(liveFrom.Microseconds);

    /// <summary>A line for each stretch of time whose walks could not be derived, unless it has been dismissed.</summary>
    public List<string> DescribeSetAside() =>
        [
            .. record
                .Store.Read(SpanTables.SetAside)
                .Select(span =>
                    $"{LocalTime(span.FromUs):yyyy-MM-dd HH:mm:ss} to {LocalTime(span.ToUs):HH:mm:ss}: {span.Fault}"
                ),
        ];

    /// <summary>A new release, or a salvage, may have taken away what stood in their way.</summary>
    public void TrySetAsideAgain() => record.Store.Write(SpanTables.TrySetAsideAgain);

    /// <summary>Ends their alarm. Their frames are kept.</summary>
    public void DismissSetAside() => record.Store.Write(SpanTables.DismissSetAside);

    /// <summary>Reads the whole store. Null if it is sound.</summary>
    public StoreDamage? FindDamage(CancellationToken cancellation) =>
        StoreCheck.FindDamage(record.Store.FilePath, cancellation);

    /// <summary>Deletes some of the frames that are older than this and belong to no walk and no session.</summary>
    public void PruneIdleFrames(TimeSpan age)
    {
        var cutOffUs = record.Clock.Now.PlusSeconds(-age.TotalSeconds).Microseconds;
        if (cutOffUs - _prunedUs > PruneEveryUs)
        {
            var stretch = new Stretch(_prunedUs, cutOffUs);
            _prunedUs = record.Store.Write(db => FrameTable.PruneIdle(db, stretch, WalkDerivation.ReachUs));
        }
    }

    /// <returns>The id of the session that has just ended by itself, if one has.</returns>
    public string? EndIdleSession()
    {
        var nowUs = record.Clock.Now.Microseconds;
        var isDue = record.Store.Read(db => IdleSessions.Overdue(db, nowUs)) is not null;
        return isDue ? record.Store.Write(db => IdleSessions.End(db, nowUs)) : null;
    }

    /// <summary>Ends a session that has outlasted a sleep or a change of the clock.</summary>
    /// <returns>What doubts about time have left for an operator to put right; null if nothing.</returns>
    public string? SettleTimeDoubts()
    {
        if (record.Store.Read(db => TimeDoubts.OversleptId(db, record.Clock)) is not null)
        {
            record.Store.Write(db => TimeDoubts.EndOverslept(db, record.Clock));
        }

        return record.Store.Read(TimeDoubts.Describe);
    }

    /// <summary>Writes the audit entries that a locked store or a full disk held up.</summary>
    public void FlushAudit() => record.FlushAudit();

    /// <inheritdoc cref="IClinicalRecord.FinishErasure"/>
    public bool FinishErasure() => PendingErasures.TryFinish(record.Store, ErasurePatience);

    /// <summary>The deleted walks whose published messages may still be held.</summary>
    public HashSet<string> ErasedWalkIds() => record.Store.Read(Erasure.ErasedWalkIds);

    /// <summary>Says that no message of these deleted walks is held any longer.</summary>
    public void ForgetErasedWalks(IEnumerable<string> ids) =>
        record.Store.Write(db => Erasure.ForgetErasedWalks(db, ids));

    private DateTimeOffset LocalTime(long timeUs) => record.Clock.WallTimeOf(timeUs).ToLocalTime();
}
