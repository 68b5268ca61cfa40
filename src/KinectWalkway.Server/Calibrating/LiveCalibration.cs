using System.Runtime.CompilerServices;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration.Solving;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Records;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Server.Ingest;
using KinectWalkway.Server.Live;

namespace KinectWalkway.Server.Calibrating;

/// <summary>Calibrates all of the server's sensors from walks made now, saves the result and puts it to use.</summary>
public sealed class LiveCalibration(
    LivePipeline pipeline,
    SensorRoster roster,
    CurrentSetup current,
    ClinicalRecord record,
    ServerSettings settings,
    WalkwayClock clock,
    TimeProvider time
)
{
    public const int UsualWalks = 3;

    private const int MinWalks = 2;
    private const int MaxWalks = 10;

    /// <summary>A sensor reports gravity as a unit vector; one whose length is further from 1 is not used.</summary>
    private const float GravityTolerance = 0.1f;

    private static readonly TimeSpan PromptInterval = TimeSpan.FromMilliseconds(500);

    /// <summary>Bounds the frames held in memory.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(10);

    private volatile bool _isRunning;

    public bool IsRunning => _isRunning;

    /// <summary>
    /// Each new prompt, and last the result. A poor solution is a <see cref="BadInputException"/>, and changes nothing.
    /// </summary>
    public async IAsyncEnumerable<CalibrationProgress> RunAsync(
        int walks,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var (path, sensorIds) = Prepare(walks);
        if (Interlocked.Exchange(ref _isRunning, true))
        {
            throw new BadInputException("Another calibration is under way.");
        }

        try
        {
            var gathered = new CalibrationWalks(sensorIds, walks);
            using var tap = pipeline.Frames.Subscribe(gathered.Add);
            var started = time.GetTimestamp();
            CalibrationProgress? last = null;
            while (await Task.Run(() => Progress(gathered, walks), cancellation) is { } progress)
            {
                if (!progress.Equals(last))
                {
                    last = progress;
                    yield return progress;
                }

                await Task.Delay(PromptInterval, time, cancellation);
                if (time.GetElapsedTime(started) > Timeout)
                {
                    var cause = string.Concat(LostSensors().Select(id => $"Sensor {id} sends nothing. "));
                    throw new BadInputException(
                        $"Only {progress.WalksSeen} of {walks} walks were seen in {Timeout.TotalMinutes} "
                            + $"minutes. {cause}Start the calibration again."
                    );
                }
            }

            var result = await Task.Run(
                () =>
                    Calibrator.Solve(
                        [.. sensorIds.Select(id => new SensorWalks(id, [gathered.FramesOf(id)], Gravity(id)))],
                        current.Options.Calibration
                    ),
                cancellation
            );
            var report = result.Describe() + LeftOut(sensorIds);
            var json = await UseAsync(result, path);
            yield return new("Calibrated.", walks, walks) { CalibrationJson = json, Report = report };
        }
        finally
        {
            _isRunning = false;
        }
    }

    /// <returns>Null when there are enough walks to solve from.</returns>
    private CalibrationProgress? Progress(CalibrationWalks gathered, int walks)
    {
        var progress = gathered.Progress(clock.Now);
        if (LostSensors() is not [var lost, ..])
        {
            return progress;
        }

        var prompt = $"Sensor {lost} sends nothing, so stop walking. Check its cables, its computer and its agent.";
        return new(prompt, progress?.WalksSeen ?? 0, walks) { IsHeldUp = true };
    }

    private List<string> LostSensors() =>
        [
            .. from sensor in roster.Sensors
            let health = sensor.Health(clock.Now)
            where !health.Connected || health.Source?.State == Wire.SourceState.Reopening
            select sensor.Placement.Id,
        ];

    private (string Path, List<string> SensorIds) Prepare(int walks)
    {
        if (walks is < MinWalks or > MaxWalks)
        {
            throw new BadInputException($"A calibration takes from {MinWalks} to {MaxWalks} walks.");
        }

        if (record.FindOpenSession() is not null)
        {
            throw new BadInputException(
                "End the session first, or the calibration walks would be stored as the participant's."
            );
        }

        var path = RoomCalibration.FilePath(settings)
            ?? throw new BadInputException(
                $"The server is set to the standard layout {settings.Calibration}. "
                    + "Start it without that setting to calibrate the room."
            );
        List<string> sensorIds = [.. roster.Sensors.Select(sensor => sensor.Placement.Id)];
        RequireConnected(sensorIds);
        return (path, sensorIds);
    }

    /// <summary>A calibration without one of the sensors would throw away all that it sends when it returns.</summary>
    private void RequireConnected(List<string> sensorIds)
    {
        var connected = sensorIds.FindAll(id => roster.Find(id)!.Health(clock.Now).Connected);
        if (connected.Count == 0)
        {
            throw new BadInputException("No sensor is connected. Start each sensor's agent first.");
        }

        if (connected.Count < sensorIds.Count)
        {
            var absent = sensorIds.Except(connected).Select(id => $"Sensor {id} is not connected. ");
            throw new BadInputException(
                $"{string.Concat(absent)}Start each sensor's agent, and calibrate again. To use a walkway of the "
                    + $"others alone, restart the server with the setting \"sensors\": \"{string.Join(',', connected)}\"."
            );
        }
    }

    /// <summary>A line for each sensor of the calibration in use that the new one will not have.</summary>
    private string LeftOut(List<string> sensorIds)
    {
        var ids = current.Options.Calibration.Sensors.Select(sensor => sensor.Id).Except(sensorIds);
        var lines = ids.Select(id =>
            $"Sensor {id} is no longer calibrated, since the server's \"sensors\" setting does not name it.\n"
        );
        return RoomCalibration.Exists(settings) ? string.Concat(lines) : "";
    }

    private System.Numerics.Vector3? Gravity(string sensorId)
    {
        var reported = roster.Find(sensorId)!.Health(clock.Now).Gravity?.ToCore();
        return reported is { } down && Math.Abs(down.Length() - 1) < GravityTolerance ? down : null;
    }

    private async Task<string> UseAsync(CalibrationResult result, string path)
    {
        if (File.Exists(path))
        {
            File.Copy(path, $"{path}.previous", overwrite: true);
        }

        CalibrationFile.Write(path, result.Calibration);
        var json = CalibrationFile.ToJson(result.Calibration);
        await pipeline.ChangeSetupAsync(current.Setup.With(json, modelJson: null));
        roster.Place(result.Calibration);
        return json;
    }
}
