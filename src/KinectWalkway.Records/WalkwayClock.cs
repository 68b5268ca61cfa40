using KinectWalkway.Core.Timing;

namespace KinectWalkway.Records;

/// <summary>Walkway time: Unix time when the server starts, and steady from there.</summary>
/// <remarks>
/// Soon after the last run, on a computer that has not restarted, that run's clock is carried on. So a walk that spans
/// a restart is timed by one clock, and a command beside a running server reads the server's. It never goes back.
/// </remarks>
public sealed class WalkwayClock
{
    private const long CarryOnUs = 10 * 60 * 1_000_000L;
    private const string LinuxBootIdFile = "/proc/sys/kernel/random/boot_id";

    private readonly TimeProvider _time;
    private readonly SteadyClock _steady;

    /// <param name="last">The newest run of a server on this store, if there has been one.</param>
    internal WalkwayClock(ServerRun? last, TimeProvider time)
    {
        _time = time;
        _steady = SteadyClock.FromWallClock(time);
        if (last is null)
        {
            return;
        }

        var carried = new SteadyClock(time, last.StartUs, last.StartTimestamp);
        IsCarriedOn = last.BootId == BootId && carried.NowUs - last.AliveUs is >= 0 and < CarryOnUs;
        if (IsCarriedOn)
        {
            _steady = carried;
        }
        else if (_steady.NowUs < last.AliveUs)
        {
            _steady = new SteadyClock(time, last.AliveUs + CarryOnUs, time.GetTimestamp());
        }
    }

    /// <summary>Empty where the system gives none; there a restart shows only in the monotonic clock.</summary>
    public static string BootId { get; } = File.Exists(LinuxBootIdFile) ? File.ReadAllText(LinuxBootIdFile).Trim() : "";

    public bool IsCarriedOn { get; }

    public WalkwayTime Now => new(_steady.NowUs);

    /// <summary>A reading, and the monotonic time stamp that belongs to it.</summary>
    public (long Us, long Timestamp) Anchor => (_steady.StartUs, _steady.StartTimestamp);

    /// <summary>What is added to walkway time to give Unix time by the wall clock, as it is set now.</summary>
    public long UtcOffsetUs
    {
        get
        {
            var wall = SteadyClock.FromWallClock(_time);
            var elapsed = _time.GetElapsedTime(_steady.StartTimestamp, wall.StartTimestamp);
            return wall.StartUs - _steady.StartUs - (elapsed.Ticks / TimeSpan.TicksPerMicrosecond);
        }
    }

    /// <summary>The date to show for an instant: what the wall clock, as it is set now, read then.</summary>
    public DateTimeOffset WallTimeOf(long timeUs) => _time.GetUtcNow().AddMicroseconds(timeUs - _steady.NowUs);

    /// <summary>An id for a walk or session that sorts by date and says nothing about the person.</summary>
    public string NewId(char kind, long timeUs) =>
        NewId(kind, TimeZoneInfo.ConvertTime(WallTimeOf(timeUs), _time.LocalTimeZone));

    internal static string NewId(char kind, DateTimeOffset localTime) =>
        $"{kind}{localTime:yyyyMMdd-HHmmss}-{Random.Shared.Next(0x10000):x4}";
}
