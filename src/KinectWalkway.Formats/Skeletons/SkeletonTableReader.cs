using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Formats.Tables;

namespace KinectWalkway.Formats.Skeletons;

/// <summary>
/// Streams a skeleton table: its rows are checked, gathered into frames, and kept where their times are in order.
/// </summary>
internal static class SkeletonTableReader
{
    /// <summary>Several times what a tracker reports at once.</summary>
    public const int MaxBodiesInFrame = 32;

    public static IEnumerable<SensorFrame> Read(string path, string sensorId, ReadOptions options)
    {
        var units = TableUnits.Find(path, options.RateHz);
        var faults = new ReadFaults(path);
        var isEmpty = true;
        using var rows = new SkeletonRows(path);
        if (Array.Exists(rows.Columns.Joints, columns => columns.Joint.IsHeel()))
        {
            options.OnHeels?.Invoke();
        }

        foreach (var frame in RisingTimes.Keep(Gather(rows, units, sensorId, faults), faults))
        {
            isEmpty = false;
            yield return frame;
        }

        if (isEmpty)
        {
            faults.Remark("The table has no frames.");
        }

        var missing = rows.Columns.MissingLegJoints().Select(joint => joint.Name()).ToList();
        if (missing.Count > 0)
        {
            faults.Remark($"There are no columns for {string.Join(", ", missing)}, which gait events need.");
        }

        faults.Finish(options, hasOwnTimes: rows.Columns.Time is not null);
    }

    private static IEnumerable<FrameOnLine> Gather(
        SkeletonRows rows,
        TableUnits units,
        string sensorId,
        ReadFaults faults
    )
    {
        FrameOnLine? open = null;
        List<Body> bodies = [];
        var counter = new FrameCounter();
        while (rows.Read(units.LengthM, units.HalfTurn))
        {
            // In a table without times, a dropped row still counts as a frame.
            var timeS = (rows.Stamp ?? counter.Next(rows.BodyId)) * units.StampS;
            if (FaultOf(rows, timeS) is { } fault)
            {
                faults.Drop(fault, rows.Line);
                continue;
            }

            var time = WalkwayTime.FromSeconds(timeS);
            if (open is null || time != open.Frame.Time)
            {
                if (open is not null)
                {
                    yield return open;
                }

                bodies = new List<Body>(capacity: 1);
                open = new FrameOnLine(new SensorFrame(sensorId, time, bodies), rows.Line);
            }
            else if (bodies.Count == MaxBodiesInFrame || !rows.HasJoints || Holds(bodies, rows.BodyId ?? 0))
            {
                faults.Drop(RowFault.RepeatedTime, rows.Line);
                continue;
            }

            if (rows.HasJoints)
            {
                bodies.Add(new Body(rows.BodyId ?? 0, rows.Skeleton));
            }

            if (rows.HasBrokenJoint)
            {
                faults.NoteNaN(rows.Line);
            }
        }

        if (open is not null)
        {
            yield return open;
        }
    }

    private static RowFault? FaultOf(SkeletonRows rows, double timeS)
    {
        if (rows.Fault is not null)
        {
            return rows.Fault;
        }

        if (Math.Abs(timeS) > TimeColumn.MaxTimeS)
        {
            return RowFault.StrayTime;
        }

        return SkeletonBounds.Of(rows.Skeleton).IsPossible ? null : RowFault.Impossible;
    }

    private static bool Holds(List<Body> bodies, uint id) => bodies.Exists(body => body.Id == id);

    /// <summary>Numbers the frames of a table without times. A frame lasts until a body comes a second time.</summary>
    private sealed class FrameCounter
    {
        private readonly HashSet<uint> _bodies = [];
        private long _frame = -1;

        public long Next(uint? bodyId)
        {
            if (bodyId is not { } id || _bodies.Count is 0 or MaxBodiesInFrame || _bodies.Contains(id))
            {
                _bodies.Clear();
                _frame++;
            }

            if (bodyId is not null)
            {
                _bodies.Add(bodyId.Value);
            }

            return _frame;
        }
    }
}
