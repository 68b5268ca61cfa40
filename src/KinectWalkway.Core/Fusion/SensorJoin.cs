using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Fusion;

/// <summary>Joins the sensors by frame time: buffers their frames, and decides when each instant is ready.</summary>
/// <remarks>
/// An instant is ready when every sensor that sees the subject has passed it, or when the newest frame of any sensor is
/// a wait budget beyond it. No wall clock is read, so the same frames give the same result.
/// </remarks>
internal sealed class SensorJoin(
    WalkwayCalibration calibration,
    double waitBudgetS,
    WalkwayTime? origin,
    PeopleTracker people,
    SubjectSelector selector
)
{
    /// <summary>A body this near the subject may be the subject, so its sensor is waited for.</summary>
    private const float NearSubjectM = 0.9f;

    private readonly SensorTrack[] _tracks = [.. calibration.Sensors.Select(placement => new SensorTrack(placement))];
    private WalkwayTime _now = WalkwayTime.LongAgo;
    private bool _hasEnded;

    /// <summary>The last instant that was ready.</summary>
    public WalkwayTime Time { get; private set; } = WalkwayTime.LongAgo;

    /// <summary>The time of the newest frame of any sensor.</summary>
    public WalkwayTime ReadUpTo { get; private set; } = WalkwayTime.LongAgo;

    /// <summary>Every sensor's sightings at <see cref="Time"/>, once <see cref="TryAdvance"/> has succeeded.</summary>
    public List<Sighting> Sightings { get; } = [];

    /// <returns>A notice if the frame was dropped or came late.</returns>
    public Notice? Add(SensorFrame frame)
    {
        var sensor = calibration.IndexOf(frame.SensorId);
        if (sensor < 0)
        {
            return Dropped(frame, ReasonCodes.FrameUncalibrated);
        }

        var track = _tracks[sensor];
        var time = frame.Time.PlusSeconds(track.Placement.TimeOffsetS);
        if (time <= track.Newest?.Time || time <= track.SawNobodyAt)
        {
            return Dropped(frame, ReasonCodes.FrameOutOfOrder);
        }

        var wasNeeded = WasNeeded(track, time);
        if (!track.TryAdd(time, frame))
        {
            return Dropped(frame, ReasonCodes.FrameWithoutPelvis);
        }

        ReadUpTo = WalkwayTime.Max(ReadUpTo, time);
        _now = WalkwayTime.Max(_now, time);
        var isOccupied = people.People.Count > 0 || track.NextOccupied(Time) is not null;
        track.ForgetBefore(isOccupied ? Time : _now.PlusSeconds(-waitBudgetS));
        if (frame.Bodies.Count == 0 || !IsLate(time, wasNeeded))
        {
            return null;
        }

        return new Notice(time, NoticeKind.FrameLate, ReasonCodes.FrameLate.With(frame.SensorId), frame.SensorId);
    }

    /// <summary>Moves frame time on without a frame.</summary>
    public void PassTime(WalkwayTime time) => _now = WalkwayTime.Max(_now, time);

    /// <summary>No more frames will come, so nothing is waited for.</summary>
    public void End() => _hasEnded = true;

    /// <summary>Moves on to the next instant, if it is ready.</summary>
    public bool TryAdvance()
    {
        if (NextInstant() is not { } time)
        {
            return false;
        }

        if (_hasEnded && time > ReadUpTo.PlusSeconds(FusedFrame.PeriodS / 2))
        {
            return false;
        }

        CollectSightings(time);
        if (!_hasEnded && !IsReady(time))
        {
            return false;
        }

        Time = time;
        return true;
    }

    private static Notice Dropped(SensorFrame frame, ReasonCode code) =>
        new(frame.Time, NoticeKind.FrameDropped, code.With(frame.SensorId), frame.SensorId);

    /// <summary>Whether the last instant would have used a frame that its sensor delivers only now.</summary>
    private bool WasNeeded(SensorTrack track, WalkwayTime frameTime) =>
        track.Newest is { } previous
        && !track.HasReached(Time)
        && frameTime.SecondsSince(previous.Time) <= Sighting.ShortGapS
        && IsWaitedFor(track);

    private bool IsLate(WalkwayTime frameTime, bool wasNeeded)
    {
        var isOlderThanBudget = Time.SecondsSince(frameTime) > waitBudgetS;
        var waitHasExpired = _now.SecondsSince(Time) >= waitBudgetS && frameTime < _now;
        return isOlderThanBudget || (wasNeeded && waitHasExpired);
    }

    /// <summary>
    /// One period on while anybody is followed; in an empty room, the instant at which somebody next appears.
    /// </summary>
    private WalkwayTime? NextInstant()
    {
        if (people.People.Count > 0)
        {
            return new WalkwayTime(Time.Microseconds + FusedFrame.PeriodUs);
        }

        return NextAppearance() is { } appearance ? RoundUpToPeriod(appearance) : null;
    }

    private WalkwayTime? NextAppearance()
    {
        WalkwayTime? earliest = null;
        foreach (var track in _tracks)
        {
            var occupiedAt = track.NextOccupied(Time);
            if (earliest is null || occupiedAt < earliest)
            {
                earliest = occupiedAt;
            }
        }

        return earliest;
    }

    /// <summary>
    /// The first time from this one on that is a whole number of periods from the origin, if one is set.
    /// </summary>
    private WalkwayTime RoundUpToPeriod(WalkwayTime time)
    {
        if (origin is not { } start)
        {
            return time;
        }

        var periods = (long)Math.Ceiling((double)(time.Microseconds - start.Microseconds) / FusedFrame.PeriodUs);
        return new WalkwayTime(start.Microseconds + (periods * FusedFrame.PeriodUs));
    }

    private void CollectSightings(WalkwayTime time)
    {
        Sightings.Clear();
        for (var sensor = 0; sensor < _tracks.Length; sensor++)
        {
            // A sensor that sees only bystanders is not waited for, so its newest frame stands for the instant.
            var track = _tracks[sensor];
            var usesNewestFrame = track.IsDue(time) && !IsWaitedFor(track);
            Sighting.Collect(track, sensor, usesNewestFrame ? track.Newest!.Time : time, Sightings);
        }
    }

    private bool IsReady(WalkwayTime time)
    {
        var waitedS = _now.SecondsSince(time);
        if (!HasSettledSighting(time) && !HaveAllReached(time))
        {
            // A sensor that has not reached the instant may be about to find the subject, or to come back from a stall.
            var timeoutS = IsStalled(time) ? Math.Max(waitBudgetS, SensorTrack.MaxBridgeS) : waitBudgetS;
            return waitedS >= timeoutS;
        }

        foreach (var track in _tracks)
        {
            if (track.IsDue(time) && IsWaitedFor(track))
            {
                return waitedS >= waitBudgetS;
            }
        }

        return true;
    }

    private bool HaveAllReached(WalkwayTime time)
    {
        foreach (var track in _tracks)
        {
            if (!track.HasReached(time))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Whether nobody is sighted while a sensor that is waited for has been silent for a bridgeable time.
    /// </summary>
    private bool IsStalled(WalkwayTime time)
    {
        foreach (var track in _tracks)
        {
            var isAwaited = !track.HasReached(time) && IsWaitedFor(track);
            if (isAwaited && _now.SecondsSince(track.Newest!.Time) <= SensorTrack.MaxBridgeS + waitBudgetS)
            {
                return Sightings.Count == 0;
            }
        }

        return false;
    }

    private bool HasSettledSighting(WalkwayTime time)
    {
        foreach (var sighting in Sightings)
        {
            if (sighting.IsSettled && selector.Subject?.Mismatch(sighting, time) < 1)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsWaitedFor(SensorTrack track)
    {
        if (!track.SeesSomebody)
        {
            return false;
        }

        // Until the subject walks, anybody in view may be the walker.
        if (selector.Subject is not { Heading: not 0 } subject)
        {
            return true;
        }

        return SensorTrack.Nearest(track.Newest!, subject.PelvisM, NearSubjectM) >= 0;
    }
}
