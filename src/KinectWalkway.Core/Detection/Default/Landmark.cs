using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Detection.Default;

/// <summary>What is followed along the walkway, of the leg whose event is in question.</summary>
internal enum LegSignal
{
    Ankle,
    Toe,
    Knee,

    /// <summary>The ankle less the other ankle.</summary>
    Separation,
}

/// <summary>The moment at which a signal's speed passes a multiple of the walking speed: falling before a strike, rising around a toe-off.</summary>
/// <remarks>
/// Differencing a noisy joint is hopeless, so the moment is found in positions: it is where the joint is furthest ahead of
/// (for a strike) or behind (for a toe-off) a pacer who moves at that multiple. With the ankle and a multiple of 1 this is
/// Zeni's rule. The extreme is a soft one, a mean of times weighted by nearness to it, and so falls between frames.
/// </remarks>
internal readonly record struct Landmark(LegSignal Signal, double Pace)
{
    /// <summary>How far the joint is ahead of its pacer (for a strike) or behind it (for a toe-off). NaN where it was not seen.</summary>
    public double LeadM(MotionHistory motion, GaitPhase ending, int back)
    {
        var side = ending.EndingSide();
        var placeM = Signal switch
        {
            LegSignal.Ankle => motion.ForwardM(back, side.Ankle()),
            LegSignal.Toe => motion.ForwardM(back, side.Foot()),
            LegSignal.Knee => motion.ForwardM(back, side.Knee()),
            _ => motion.ForwardM(back, side.Ankle()) - motion.ForwardM(back, side.Other().Ankle()),
        };
        var leadM = placeM + (Pace * motion.SpeedMPerS * back * FusedFrame.PeriodS);
        return ending.IsDoubleSupport() ? -leadM : leadM;
    }

    /// <summary>The greatest lead in the newest frames back to <paramref name="oldest"/>.</summary>
    public double GreatestLeadM(MotionHistory motion, GaitPhase ending, int oldest, int newest = 0)
    {
        var greatest = double.NegativeInfinity;
        for (var back = newest; back <= oldest; back++)
        {
            greatest = LeadM(motion, ending, back) is var lead && lead > greatest ? lead : greatest;
        }

        return greatest;
    }

    /// <summary>How many frames back the moment lies within a window, or NaN. Frames at the window's ends count in part.</summary>
    /// <param name="softnessM">A frame whose lead is this much short of the greatest counts 1/e.</param>
    public double Find(MotionHistory motion, GaitPhase ending, double oldest, double newest, double softnessM)
    {
        var first = Math.Min((int)Math.Ceiling(oldest), motion.Count - 1);
        var last = Math.Max((int)Math.Floor(newest), 0);
        var greatest = GreatestLeadM(motion, ending, first, last);
        var (sum, weight, seen) = (0.0, 0.0, 0);
        for (var back = last; back <= first; back++)
        {
            if (LeadM(motion, ending, back) is var lead && !double.IsNaN(lead))
            {
                var own = Math.Exp((lead - greatest) / softnessM) * Math.Clamp(Math.Min(oldest - back, back - newest) + 1, 0, 1);
                (sum, weight, seen) = (sum + (own * back), weight + own, seen + 1);
            }
        }

        return 2 * seen > first - last + 1 ? sum / weight : double.NaN;
    }

    /// <summary>The fuser's mean trust in the signal over the frames that decide.</summary>
    public double Reliability(MotionHistory motion, Side side)
    {
        var joint = Signal == LegSignal.Toe ? side.Foot() : Signal == LegSignal.Knee ? side.Knee() : side.Ankle();
        return motion.Count < 2 ? 0 : (motion.At(0, joint).Reliability + motion.At(1, joint).Reliability) / 2;
    }
}
