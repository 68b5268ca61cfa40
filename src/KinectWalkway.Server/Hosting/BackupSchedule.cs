using KinectWalkway.Records;
using KinectWalkway.Records.Recovery;
using KinectWalkway.Server.Publishing;
using Microsoft.Extensions.Logging;

namespace KinectWalkway.Server.Hosting;

/// <summary>Writes the daily backup where the settings ask for one, and warns for as long as that fails.</summary>
internal sealed partial class BackupSchedule(
    ClinicalRecord record,
    ServerSettings settings,
    Publisher publisher,
    TimeProvider time,
    ILogger<BackupSchedule> logger
)
{
    private const string WarningKey = "backup";
    private const string OtherStoreKey = "backups-of-another-store";

    /// <summary>A try may copy the whole store before it fails.</summary>
    private static readonly TimeSpan RetryInterval = TimeSpan.FromMinutes(10);

    private long? _failedAt;

    public void WriteIfDue(CancellationToken cancellation)
    {
        var hasJustFailed = _failedAt is { } timestamp && time.GetElapsedTime(timestamp) < RetryInterval;
        if (settings.BackupFolder is not { } folder || hasJustFailed)
        {
            return;
        }

        try
        {
            Backup.DeleteUnfinished(folder);
            var backups = new DailyBackups(record, folder, settings.KeepBackups, time);
            if (backups.WriteIfDue(cancellation) is { } path)
            {
                LogWritten(path);
                publisher.Alarms.Clear(WarningKey);
            }

            ReportOtherStores(backups.CountOfOtherStores(), folder);
        }
        catch (Exception error)
            when (error is IOException or UnauthorizedAccessException || StoreCall.IsStoreFailure(error))
        {
            _failedAt = time.GetTimestamp();
            LogFailed(error.Message);
            publisher.Alarms.Warn(
                WarningKey,
                $"Today's backup to {folder} failed, and is tried again every {RetryInterval.TotalMinutes} minutes. {StoreCall.Explain(error)}"
            );
        }
    }

    private void ReportOtherStores(int count, string folder)
    {
        if (count == 0)
        {
            publisher.Alarms.Clear(OtherStoreKey);
            return;
        }

        publisher.Alarms.Warn(
            OtherStoreKey,
            $"{folder} holds {count} daily backup(s) of another store, which are never deleted. "
                + "If this store is new by mistake, restore the newest of them. Otherwise move or delete them."
        );
    }

    [LoggerMessage(LogLevel.Information, "Wrote and verified the backup {Path}")]
    private partial void LogWritten(string path);

    [LoggerMessage(LogLevel.Error, "Today's backup failed. {Cause}")]
    private partial void LogFailed(string cause);
}
