using System.Text;
using Dapper;
using KinectWalkway.Agent.Sources;
using KinectWalkway.Agent.Uplink;
using KinectWalkway.Core.Timing;
using KinectWalkway.Records;
using KinectWalkway.Records.Storage;
using KinectWalkway.Records.Writing;
using KinectWalkway.Server;
using KinectWalkway.Simulation;
using Microsoft.Extensions.Time.Testing;

namespace KinectWalkway.Tests.Records;

/// <summary>A store in virtual time, with a server's run begun.</summary>
internal sealed class ScratchStore : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private ulong _epoch;

    public ScratchStore(WalkwaySetup? setup = null)
    {
        Record = ClinicalRecord.OpenOrCreate(_folder.Path, Time);
        Writer = new StoreWriter(Record);
        Store.Write(db => RunTable.Begin(db, setup ?? Setup, Clock));
    }

    public static WalkwaySetup Setup { get; } = ServerSetup.Load(new ServerSettings());

    /// <summary>So slow that a long gap in its frames leaves a walk on either side.</summary>
    public static SimulatedWalkway Simulation { get; } =
        new(new SimulationOptions { Walker = WalkerKind.Adult, SpeedMPerS = 0.4 });

    public FakeTimeProvider Time { get; } = new(new DateTimeOffset(2030, 1, 1, 9, 0, 0, TimeSpan.Zero));

    public Store Store => Record.Store;

    public WalkwayClock Clock => Record.Clock;

    public StoreWriter Writer { get; }

    public ClinicalRecord Record { get; }

    public long Count(string query) => Store.Read(db => db.ExecuteScalar<long>(query));

    /// <summary>Some sensors' frames of the simulated walk arrive as backlog, and its walks are derived.</summary>
    public void Deliver(WalkwayTime start, params string[] sensorIds) => Deliver(start, _ => true, sensorIds);

    /// <param name="arrives">Of a frame's time in the simulation, in seconds.</param>
    public void Deliver(WalkwayTime start, Func<double, bool> arrives, params string[] sensorIds)
    {
        foreach (var id in sensorIds)
        {
            var sink = new FrameSink(Simulation.Calibration.Find(id)!);
            var stamper = new FrameStamper(++_epoch);
            foreach (var frame in Simulation.Frames(id).Where(frame => arrives(frame.Time.Seconds)))
            {
                var timeUs = start.Microseconds + frame.Time.Microseconds;
                Writer.Add(
                    sink,
                    new(
                        stamper.Stamp(new SourceFrame(new(timeUs), new(timeUs), frame.Bodies))!,
                        new(timeUs),
                        FrameFate.Backlog
                    )
                );
            }
        }

        Writer.NoteAddedUpTo(Clock.Now);
        Writer.Commit();
        CompleteWalks();
    }

    /// <summary>Whether the text is anywhere in the data folder's bytes.</summary>
    public bool FilesHold(string text) =>
        Directory
            .GetFiles(_folder.Path)
            .Any(path => File.ReadAllBytes(path).AsSpan().IndexOf(Encoding.UTF8.GetBytes(text)) >= 0);

    public void CompleteWalks() => new StoreUpkeep(Record).CompleteWalks(Writer.StoredUpTo);

    /// <summary>Lets the time of one walk pass, and gives its start.</summary>
    public WalkwayTime Walk()
    {
        var start = Clock.Now;
        Time.Advance(TimeSpan.FromSeconds(Simulation.DurationS + 5));
        return start;
    }

    public string StartSession(string code)
    {
        Record.AddParticipant(new(code));
        return Record.StartSession(code).Id;
    }

    public void Dispose()
    {
        Record.Dispose();
        _folder.Dispose();
    }
}
