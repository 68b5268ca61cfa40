using KinectWalkway.Core.Fusion;

namespace KinectWalkway.Core.Detection.Default;

/// <summary>The frames from which an event is timed, placed around a first guess. All three count frames back from the newest.</summary>
internal readonly record struct EventWindow(double Anchor, double Oldest, double Newest)
{
    private static readonly Landmark StrikeAnchor = new(LegSignal.Ankle, 1);

    /// <summary>A hidden foot is dragged along at about the walker's speed, so its pacer is faster than that.</summary>
    private static readonly Landmark ToeOffAnchor = new(LegSignal.Ankle, Tune.V("toPace", 1.2));

    // In tempos, which are about 80 ms at an ordinary pace.
    private static readonly double AnchorSoftness = Tune.V("ancSoft", 0.12);
    private static readonly double Before = Tune.V("before", 3.5);
    private static readonly double AfterStrikeAnchor = Tune.V("afterHs", 1.5);
    private static readonly double AfterToeOffAnchor = Tune.V("afterTo", 1.25);

    /// <summary>Whether the window's last frame has come.</summary>
    public bool IsComplete => Newest >= 0;

    public static Landmark AnchorOf(GaitPhase ending) => ending.IsDoubleSupport() ? ToeOffAnchor : StrikeAnchor;

    /// <param name="oldest">How far back the event may lie.</param>
    public static EventWindow Find(MotionHistory motion, GaitPhase ending, int oldest)
    {
        var anchor = AnchorOf(ending).Find(motion, ending, oldest, 0, AnchorSoftness * motion.TempoS * motion.SpeedMPerS);
        var tempoFrames = motion.TempoS / FusedFrame.PeriodS;
        var after = ending.IsDoubleSupport() ? AfterToeOffAnchor : AfterStrikeAnchor;
        return new EventWindow(anchor, anchor + (Before * tempoFrames), anchor - (after * Math.Sqrt(tempoFrames * 2.4)));
    }
}
