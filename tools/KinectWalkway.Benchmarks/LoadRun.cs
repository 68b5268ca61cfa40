using System.Numerics;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Protocol;
using KinectWalkway.Simulation;

namespace KinectWalkway.Benchmarks;

/// <summary>A walker in real time before 12 sensors, with 199 subscribers that read and one that does not.</summary>
internal static class LoadRun
{
    private const int Sensors = 12;
    private const int Readers = 199;
    private const int WarmUpS = 20;
    private const int MemoryReadings = 10;

    public static async Task RunAsync(int seconds, string scratch)
    {
        var first = StandardLayouts.Default.Sensors[0].ToWalkway;
        var layout = new WalkwayCalibration([
            .. Enumerable
                .Range(0, Sensors)
                .Select(i => new SensorPlacement(
                    $"k{i + 1}",
                    first with
                    {
                        TranslationM = first.TranslationM + (0.6f * i * Vector3.UnitX),
                    }
                )),
        ]);
        var layoutFile = Path.Combine(scratch, "layout.json");
        CalibrationFile.Write(layoutFile, layout);

        using var server = await ServerProcess.WalkwayAsync(scratch, "--calibration", layoutFile);
        using var agents = new TimedAgents(server.Address);
        await agents.ConnectAsync(layout.Sensors.Select(sensor => sensor.Id));
        var ages = new EventAges();
        var startUs = TimedAgents.Clock.NowUs + 5_000_000;
        var readers = Enumerable
            .Range(0, Readers)
            .Select(_ => new TimedSubscriber(server.Address, agents, ages, startUs + (WarmUpS * 1_000_000L)))
            .ToList();

        // The smallest window that HTTP/2 allows fills soonest.
        using var handler = new SocketsHttpHandler { InitialHttp2StreamWindowSize = 65_535, UseProxy = false };
        using var stalledChannel = Grpc.Net.Client.GrpcChannel.ForAddress(
            server.Address,
            new() { HttpHandler = handler }
        );
        using var stalled = new Wire.GaitService.GaitServiceClient(stalledChannel).Subscribe(new());

        var memory = new List<(double ResidentMb, Task<double> HeapMb)>();
        await Task.Factory.StartNew(
            () =>
            {
                foreach (
                    var frame in new SimulatedWalkway(new() { Passes = null, Layout = layout })
                        .AllFrames()
                        .TakeWhile(frame => frame.Time.Seconds < seconds)
                )
                {
                    TimedAgents.SleepUntil(startUs + frame.Time.Microseconds);
                    agents.Send(frame, startUs);
                    if (frame.Time.Seconds + 1 > (memory.Count + 1.0) * seconds / MemoryReadings)
                    {
                        memory.Add((server.MemoryMb, Task.Run(server.HeapMbAsync)));
                    }
                }
            },
            TaskCreationOptions.LongRunning
        );

        using var client = new WalkwayClient(server.Address);
        var health = await client.ReadHealthAsync().FirstAsync();
        await Wait.UntilAsync(() => readers.DistinctBy(reader => reader.LastSequence).Count() == 1);
        Console.WriteLine($"Events: {ages}");
        Console.WriteLine(
            $"Each reader got {readers.Min(reader => reader.Events)} to {readers.Max(reader => reader.Events)} events, with {readers.Sum(reader => reader.Gaps)} gaps in all"
        );
        Console.WriteLine(
            $"Frames lost: {health.Sensors.Sum(sensor => (long)sensor.LostFrames)}, late: {health.Sensors.Sum(sensor => (long)sensor.LateFrames)}"
        );
        Console.WriteLine(
            $"The stalled subscriber was {(server.Log.Contains("Cut off", StringComparison.Ordinal) ? "" : "not ")}cut off"
        );
        var heapsMb = await Task.WhenAll(memory.Select(reading => reading.HeapMb));
        Console.WriteLine(
            $"The server at each tenth of the run, MB resident: {string.Join(' ', memory.Select(reading => $"{reading.ResidentMb:0}"))}"
        );
        Console.WriteLine(
            $"  of which managed heap: {string.Join(' ', heapsMb.Select(megabytes => $"{megabytes:0}"))}"
        );
        readers.ForEach(reader => reader.Dispose());
    }
}
