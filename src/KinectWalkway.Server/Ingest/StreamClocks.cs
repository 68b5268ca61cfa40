using KinectWalkway.Core.Timing;
using KinectWalkway.Server.Storage;
using Microsoft.Data.Sqlite;

namespace KinectWalkway.Server.Ingest;

/// <summary>Turns the stamps of one connection into walkway time, those of its backlog too.</summary>
internal sealed class StreamClocks(SensorState sensor, ulong epoch, Store store, StoreWriter writer)
{
    private volatile ClockModel? _current;
    private (AgentTime At, ClockModel Model) _first;
    private (ulong Epoch, ClockModel Model)? _earlier;

    public bool IsAligned => _current is not null;

    public void Add(ClockProbe probe)
    {
        // Probes from before an outage turn the timing of its backlog from extrapolation into interpolation.
        var model = ClockModel.With(_current ?? Recall(epoch), probe);
        if (_current is null)
        {
            _first = (probe.At, model);
        }

        _current = model;
        sensor.NoteClock(epoch, model);
        writer.TryAdd(db => ProbeTable.Append(db, FrameTable.StreamId(db, sensor.Placement.Id, epoch), probe));
    }

    /// <remarks>
    /// A backlog keeps one model throughout: far back in time, each new probe would move it by much. An earlier run of the
    /// agent that was never probed takes this run's model, since both clocks started from the same wall clock.
    /// </remarks>
    public WalkwayTime ToWalkway(Wire.Frame frame)
    {
        var stamp = new AgentTime(frame.AgentTimeUs);
        if (frame.Epoch == epoch)
        {
            return (stamp.SecondsSince(_first.At) < 0 ? _first.Model : _current!).ToWalkway(stamp);
        }

        if (_earlier?.Epoch != frame.Epoch)
        {
            _earlier = (frame.Epoch, Recall(frame.Epoch) ?? _first.Model);
        }

        return _earlier.Value.Model.ToWalkway(stamp);
    }

    private ClockModel? Recall(ulong streamEpoch)
    {
        try
        {
            return sensor.Clock(streamEpoch) ?? store.Read(db => ProbeTable.Model(db, sensor.Placement.Id, streamEpoch));
        }
        catch (SqliteException)
        {
            // The failed store has its own alarm, and must not keep a sensor out.
            return null;
        }
    }
}
