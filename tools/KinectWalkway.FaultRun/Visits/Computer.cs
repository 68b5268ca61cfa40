namespace KinectWalkway.FaultRun.Visits;

/// <summary>The two clocks of a computer, in virtual time.</summary>
internal sealed class Computer(DateTimeOffset start) : TimeProvider
{
    private DateTimeOffset _wall = start;
    private long _awakeTicks;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override DateTimeOffset GetUtcNow() => _wall;

    public override long GetTimestamp() => _awakeTicks;

    public void Run(TimeSpan time)
    {
        _wall += time;
        _awakeTicks += time.Ticks;
    }

    /// <summary>A sleep does the same as setting the clock forward: the monotonic clock knows of neither.</summary>
    public void MoveWallClock(TimeSpan change) => _wall += change;

    public void Reboot() => _awakeTicks = 0;
}
