using KinectWalkway.Agent.Simulation;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Timing;
using KinectWalkway.Formats.Models;

namespace KinectWalkway.Benchmarks;

/// <summary>Plays a simulated walker in real time to the server, with storage on, and to a bare relay.</summary>
/// <remarks>Each frame goes to the relay a few milliseconds after the server, so that both meet the same machine.</remarks>
internal static class LatencyRun
{
    /// <summary>Long enough for both to have compiled their paths fully.</summary>
    private const int WarmUpS = 30;

    public static async Task RunAsync(int seconds, string scratch)
    {
        var clinic = new SimulatedClinic(new() { Passes = null });
        var frames = clinic.AllFrames().TakeWhile(frame => frame.Time.Seconds < WarmUpS + seconds).ToList();
        var offline = Pipeline.Messages(frames, new(clinic.Calibration, ModelFile.Load("default"))).ToList();
        var deciding = offline.OfType<GaitEvent>().ToLookup(found => found.DecidedAt);
        var waits = new Samples();
        offline.OfType<Scene>().Where(scene => scene.Phase is not null).ToList().ForEach(scene => waits.Add(1e3 * scene.ReadUpTo.SecondsSince(scene.Time)));

        using var walkway = await ServerProcess.WalkwayAsync(scratch);
        using var relay = await ServerProcess.RelayAsync(WarmUpS + seconds + 60);
        using var toWalkway = new TimedAgents(walkway.Address);
        using var toRelay = new TimedAgents(relay.Address);
        var ids = clinic.Calibration.Sensors.Select(sensor => sensor.Id).ToList();
        await Task.WhenAll(toWalkway.ConnectAsync(ids), toRelay.ConnectAsync(ids));

        var (ours, bare) = (new Samples(), new Samples());
        var startUs = TimedAgents.Clock.NowUs + 1_000_000;
        using var subscriber = new TimedSubscriber(walkway.Address, toWalkway, ours, startUs + (WarmUpS * 1_000_000L));
        using var relayed = new TimedSubscriber(relay.Address, toRelay, bare, startUs + (WarmUpS * 1_000_000L));
        await Task.Factory.StartNew(() => Play(frames, startUs, toWalkway, toRelay, deciding), TaskCreationOptions.LongRunning);

        Console.WriteLine($"Walkway: {ours}");
        Console.WriteLine($"  events that open a walk: {subscriber.OpeningAges}\n  later events: {subscriber.LaterAges}");
        Console.WriteLine($"Bare relay: {bare}");
        Console.WriteLine($"Ratio: median {ours.Quantile(0.5) / bare.Quantile(0.5):0.00}, p99 {ours.Quantile(0.99) / bare.Quantile(0.99):0.00}");
        Console.WriteLine($"Waiting for sensors, in frame time, while the phase is known: {waits}");
    }

    private static void Play(List<SensorFrame> frames, long startUs, TimedAgents toWalkway, TimedAgents toRelay, ILookup<WalkwayTime, GaitEvent> deciding)
    {
        // The relay gets each frame in the middle of the longest quiet time between two sensors' frames.
        var quiet = frames.Zip(frames.Skip(1), (frame, next) => (FromUs: frame.Time.Microseconds, ToUs: next.Time.Microseconds)).Take(3).MaxBy(gap => gap.ToUs - gap.FromUs);
        var lagUs = (quiet.ToUs - quiet.FromUs) / 2;
        var sends = frames.SelectMany(frame => new[] { (Frame: frame, To: toWalkway, AtUs: frame.Time.Microseconds), (Frame: frame, To: toRelay, AtUs: frame.Time.Microseconds + lagUs) });
        foreach (var (frame, to, atUs) in sends.OrderBy(send => send.AtUs))
        {
            TimedAgents.SleepUntil(startUs + atUs);
            to.Send(frame, startUs, deciding[frame.Time].Count());
        }
    }
}
