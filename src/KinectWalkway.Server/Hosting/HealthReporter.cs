using KinectWalkway.Formats.Text;
using KinectWalkway.Records;
using KinectWalkway.Records.Writing;
using KinectWalkway.Server.Ingest;
using KinectWalkway.Server.Publishing;
using Microsoft.Extensions.Logging;

namespace KinectWalkway.Server.Hosting;

/// <summary>Publishes the state of the sensors, the store and the clock, and logs what goes wrong with them.</summary>
internal sealed partial class HealthReporter(
    SensorRoster roster,
    StoreWriter writer,
    MessageHistory history,
    Publisher publisher,
    WalkwayClock clock,
    ILogger<HealthReporter> logger
)
{
    private readonly Dictionary<string, string?> _loggedFaults = [];
    private string? _loggedDistance;
    private ulong _count;
    private bool _wasFailing;

    public void Report()
    {
        var now = clock.Now;
        _count++;
        var report = new Wire.WatchHealthResponse
        {
            Sequence = _count,
            TimeUs = now.Microseconds,
            UtcOffsetUs = clock.UtcOffsetUs,
            Sensors = { roster.Sensors.Select(sensor => sensor.Health(now)) },
        };
        var fault = writer.Fault;
        if (fault is not null)
        {
            report.Alarms.Add(
                $"The store cannot be written ({fault.TrimEnd('.')}). Free some disk space, "
                    + "or close the program that has it open. The agents keep their frames meanwhile."
            );
        }

        if (history.JournalFault is not null)
        {
            report.Alarms.Add(
                "The journal of published messages cannot be written, "
                    + "so subscribers could not resume after a crash. Check the disk."
            );
        }

        if (fault is not null && !_wasFailing)
        {
            LogStoreFailed(fault);
            publisher.Notify(Wire.NoticeKind.StoreFailed, report.Alarms[0]);
        }
        else if (fault is null && _wasFailing)
        {
            LogStoreRecovered();
            publisher.Notify(Wire.NoticeKind.StoreRecovered, "The store works again.");
        }

        _wasFailing = fault is not null;
        publisher.Alarms.AddTo(report);
        report.Warnings.Add(report.Sensors.Where(sensor => sensor.Source?.DamagedRecords > 0).Select(DescribeDamage));
        if (roster.StrangerId(now) is { } strangerId)
        {
            report.Warnings.Add(
                $"An agent was refused as sensor {Quoted.Text(strangerId)}, which the calibration lacks. "
                    + "Correct its id, or name it in the setting 'sensors' and calibrate."
            );
        }

        AnnounceDistanceFromUtc(report);
        LogNewFaults(report);
        publisher.Publish(report);
    }

    private static string DescribeDamage(Wire.SensorHealth sensor) =>
        $"Sensor {sensor.SensorId} skipped damaged records in its spool ({sensor.Source.DamagedRecords}), "
        + "so a stored walk may lack frames. Check the disk of its computer.";

    private void AnnounceDistanceFromUtc(Wire.WatchHealthResponse report)
    {
        var distance = DistanceFromUtc.Describe(report.UtcOffsetUs);
        if (distance is not null)
        {
            report.Warnings.Add(distance);
            if (distance != _loggedDistance)
            {
                LogFarFromUtc(distance);
            }
        }

        _loggedDistance = distance;
    }

    private void LogNewFaults(Wire.WatchHealthResponse report)
    {
        foreach (var sensor in report.Sensors)
        {
            var cause = sensor.Fault?.Text;
            if (cause == _loggedFaults.GetValueOrDefault(sensor.SensorId))
            {
                continue;
            }

            _loggedFaults[sensor.SensorId] = cause;
            if (cause is null)
            {
                LogSensorMended(sensor.SensorId);
            }
            else
            {
                LogSensorFault(sensor.SensorId, cause);
            }
        }
    }

    [LoggerMessage(LogLevel.Warning, "Sensor {SensorId} cannot be used. {Cause}")]
    private partial void LogSensorFault(string sensorId, string cause);

    [LoggerMessage(LogLevel.Information, "Sensor {SensorId} can be used again")]
    private partial void LogSensorMended(string sensorId);

    [LoggerMessage(LogLevel.Warning, "{Distance}")]
    private partial void LogFarFromUtc(string distance);

    [LoggerMessage(
        LogLevel.Error,
        "The store cannot be written; detection goes on and the agents keep their frames. {Cause}"
    )]
    private partial void LogStoreFailed(string cause);

    [LoggerMessage(LogLevel.Information, "The store works again")]
    private partial void LogStoreRecovered();
}
