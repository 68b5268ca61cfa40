using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Detection.Default;

/// <summary>Where the feet were at the last event, and whether they have since moved as a step moves them.</summary>
internal sealed class Footing(MotionHistory motion)
{
    // A foot has swung once it has moved this share of the leg's length, or of a short stride, but never under the
    // least.
    private const double SwingLegs = 0.25;
    private const double SwingStrides = 0.45;
    private const double MinSwingM = 0.05;

    /// <summary>A foot that should be planted cannot move this many times the least swing.</summary>
    private const double WrongFootSwings = 1.8;

    /// <summary>
    /// Of the way to the planted foot. In a step-to gait the trailing foot comes about level with it.
    /// </summary>
    private const double CatchUpShare = 0.8;

    /// <summary>A foot may begin to slow this many frames before it has caught up.</summary>
    private const int ArrivalFrames = 3;

    /// <summary>
    /// A foot has moved only once it has stayed away for this many frames, so that one outlier has no effect.
    /// </summary>
    private const int SettledFrames = 2;

    // The pelvis stands if it travels less in these frames than this distance, or this share of a short stride.
    private const int StandingFrames = 8;
    private const double StandingM = 0.04;
    private const double StandingStrides = 0.1;

    private readonly double[] _lastStepM = new double[2];
    private double _liftedFromM;
    private double _plantedAtM;

    private double SwingM =>
        Math.Min(SwingLegs * motion.LegLengthM, Math.Max(SwingStrides * motion.StrideM, MinSwingM));

    private double WrongFootM => WrongFootSwings * SwingM;

    /// <summary>Notes a toe-off that lies so many frames back.</summary>
    public void Lift(Side side, int framesAgo)
    {
        _liftedFromM = RearmostM(side, framesAgo);
        _plantedAtM = AnkleM(side.Other());
    }

    public void Land(Side side)
    {
        _lastStepM[(int)side] = AnkleM(side) - _plantedAtM;
        _liftedFromM = AnkleM(side.Other());
        _plantedAtM = AnkleM(side);
    }

    /// <summary>How far the foot that moves in this phase has come.</summary>
    public double TravelM(Side side) => AnkleM(side) - _liftedFromM;

    /// <summary>How far back, up to a limit, the swinging foot's strike may lie; null while it has not swung.</summary>
    /// <remarks>
    /// A hidden foot that the tracker drags forward has moved too, but it has not caught up with the other.
    /// </remarks>
    public int? FramesSinceSwing(Side side, int mostFrames)
    {
        var neededM = _liftedFromM + Math.Max(SwingM, CatchUpShare * (_plantedAtM - _liftedFromM));
        var frames = 0;

        // The comparison is negated so that a frame in which the ankle is unseen (NaN) counts too.
        while (frames < mostFrames && !(motion.ForwardM(frames, side.Ankle()) <= neededM))
        {
            frames++;
        }

        if (frames > 0)
        {
            return Math.Min(frames + ArrivalFrames, mostFrames);
        }

        // However short the step, it has ended once the other foot is well on its way.
        var isOtherFootSwinging = TravelM(side) > SwingM && PlantedFootTravelM(side.Other()) > SwingM;
        return isOtherFootSwinging ? mostFrames : null;
    }

    /// <summary>Whether a foot has gained a swing on the other since some frames back, and is still gaining.</summary>
    public bool IsOutrunning(Side side, int sinceFrames, int oldest) =>
        GainM(side, sinceFrames) > SwingM && GainM(side, Math.Min(SettledFrames, oldest)) > 0;

    /// <summary>
    /// While the pelvis stands, a foot has to go a long way before it counts as more than the tracker's jitter.
    /// </summary>
    public bool IsStanding(Side side, int oldest)
    {
        if (motion.Count <= StandingFrames)
        {
            return false;
        }

        var pelvisM = motion.ForwardM(0, Joint.Pelvis) - motion.ForwardM(StandingFrames, Joint.Pelvis);
        var footM = AnkleM(side) - RearmostM(side, oldest);
        return pelvisM < Math.Min(StandingM, StandingStrides * motion.StrideM) && footM < WrongFootM;
    }

    /// <summary>Whether the foot is landing far short of its last step.</summary>
    public bool IsUnusuallyShortStep(Side side) => AnkleM(side) - _plantedAtM < (_lastStepM[(int)side] - SwingM) / 2;

    public bool HasWrongFootMoved(Side moving) =>
        PlantedFootTravelM(moving.Other()) > WrongFootM && TravelM(moving) < SwingM;

    private double AnkleM(Side side) => motion.ForwardM(0, side.Ankle());

    private double PlantedFootTravelM(Side planted) =>
        RearmostM(planted, Math.Min(SettledFrames, motion.Count - 1)) - _plantedAtM;

    private double GainM(Side side, int frames)
    {
        var ownM = AnkleM(side) - motion.ForwardM(frames, side.Ankle());
        var otherM = AnkleM(side.Other()) - motion.ForwardM(frames, side.Other().Ankle());
        return ownM - otherM;
    }

    private double RearmostM(Side side, int frames)
    {
        var rearmostM = double.PositiveInfinity;
        for (var back = 0; back <= frames; back++)
        {
            rearmostM = double.MinNumber(rearmostM, motion.ForwardM(back, side.Ankle()));
        }

        return rearmostM;
    }
}
