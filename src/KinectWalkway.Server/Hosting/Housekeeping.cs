using KinectWalkway.Core;
using KinectWalkway.Core.Timing;
using KinectWalkway.Records;
using KinectWalkway.Records.Recovery;
using KinectWalkway.Records.Writing;
using KinectWalkway.Server.Publishing;
using Microsoft.Extensions.Logging;

namespace KinectWalkway.Server.Hosting;

/// <summary>The store's slow work, away from the live path and from the commits that agents wait for.</summary>
internal sealed partial class Housekeeping(
    StoreUpkeep upkeep,
    StoreWriter writer,
    MessageHistory history,
    Publisher publisher,
    ServerSettings settings,
    ILogger<Housekeeping> logger
)
{
    private const string SetAsideKey = "spans-set-aside";
    private const string TimeDoubtKey = "time-in-doubt";

    private readonly Dictionary<string, string> _lastFaults = [];
    private bool _hasTriedSetAside;
    private int _setAsideCount;

    /// <summary>Blanks the published messages of deleted walks.</summary>
    public static void ForgetErasedWalks(StoreUpkeep upkeep, MessageHistory history)
    {
        var ids = upkeep.ErasedWalkIds();
        if (ids.Count > 0)
        {
            history.Forget(ids);
            upkeep.ForgetErasedWalks(ids);
        }
    }

    /// <param name="liveFrom">What lies after this belongs to the live pipeline, and is left for later.</param>
    public void Run(WalkwayTime liveFrom, CancellationToken cancellation)
    {
        Attempt("auditing", upkeep.FlushAudit);
        Attempt("erasing", FinishErasure);
        Attempt("doubting", SettleTimeDoubts);
        Attempt("deriving", () => CompleteWalks(liveFrom, cancellation));
        Attempt("ending", EndIdleSession);
        Attempt("pruning", () => upkeep.PruneIdleFrames(TimeSpan.FromDays(settings.KeepIdleFramesDays)));
    }

    /// <summary>A job that fails holds up no other.</summary>
    private void Attempt(string job, Action work)
    {
        if (writer.Damage is not null)
        {
            return;
        }

        try
        {
            work();
            _lastFaults.Remove(job);
        }
        catch (OperationCanceledException)
        {
            // The server is stopping. The work stays noted in the store.
        }
        catch (Exception error) when (StoreDamage.IsShownBy(error))
        {
            writer.Halt(new StoreDamage(error.Message));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The work stays noted in the store and is tried again; live detection must go on whatever it was.
            if (error.Message != _lastFaults.GetValueOrDefault(job))
            {
                var isExpected = StoreCall.IsStoreFailure(error) || error is BadInputException;
                LogPostponed(isExpected ? null : error, error.Message);
            }

            _lastFaults[job] = error.Message;
        }
    }

    private void FinishErasure()
    {
        ForgetErasedWalks(upkeep, history);
        upkeep.FinishErasure();
    }

    private void SettleTimeDoubts()
    {
        if (upkeep.SettleTimeDoubts() is { } text)
        {
            publisher.Alarms.Warn(TimeDoubtKey, text);
        }
        else
        {
            publisher.Alarms.Clear(TimeDoubtKey);
        }
    }

    private void EndIdleSession()
    {
        if (upkeep.EndIdleSession() is not null)
        {
            LogIdleSessionEnded(Session.IdleLimit.TotalMinutes);
        }
    }

    private void CompleteWalks(WalkwayTime liveFrom, CancellationToken cancellation)
    {
        if (!_hasTriedSetAside)
        {
            upkeep.TrySetAsideAgain();
            _hasTriedSetAside = true;
        }

        var count = upkeep.CompleteWalks(liveFrom, cancellation);
        if (count > 0)
        {
            LogCompleted(count);
        }

        ReportSetAside(upkeep.DescribeSetAside());
    }

    private void ReportSetAside(List<string> spans)
    {
        if (spans.Count == _setAsideCount)
        {
            return;
        }

        _setAsideCount = spans.Count;
        if (spans.Count == 0)
        {
            publisher.Alarms.Clear(SetAsideKey);
            return;
        }

        // Subscribers read alarms too, so the times of somebody's visit are left to the command.
        var text =
            $"Walks may be missing: {spans.Count} span(s) of stored frames could not be derived, and were set aside. "
            + "Run 'walkway check' to see when and why.";
        LogSetAside(text);
        publisher.Alarms.Raise(SetAsideKey, text);
    }

    [LoggerMessage(LogLevel.Information, "The open session has ended, after {Minutes} minutes without a walk")]
    private partial void LogIdleSessionEnded(double minutes);

    [LoggerMessage(LogLevel.Error, "{Text}")]
    private partial void LogSetAside(string text);

    [LoggerMessage(LogLevel.Information, "Derived {Count} walk(s) from frames that came too late for the live result")]
    private partial void LogCompleted(int count);

    [LoggerMessage(LogLevel.Warning, "Work on the store is put off. {Cause}")]
    private partial void LogPostponed(Exception? error, string cause);
}
