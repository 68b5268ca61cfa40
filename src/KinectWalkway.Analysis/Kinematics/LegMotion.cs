using KinectWalkway.Analysis.Signals;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The smoothed sagittal angles of one leg over a walk, in degrees.</summary>
internal sealed class LegMotion
{
    /// <summary>
    /// A foot is rigid. One whose tracked length varies by more than this share is not being followed.
    /// </summary>
    private const double MaxFootLengthSpread = 0.2;

    private readonly double[] _trunkDeg;

    public LegMotion(Walk walk, BodyMotion body, Side side, double[] trunkDeg, List<Cycle> cycles)
    {
        Side = side;
        _trunkDeg = trunkDeg;
        ThighDeg = Sampled.Smooth(body.Between(side.Hip(), side.Knee()).SwingDeg());
        ShankDeg = Sampled.Smooth(body.Between(side.Knee(), side.Ankle()).SwingDeg());
        var foot = body.Between(side.Ankle(), side.Foot());
        FootDeg = body.IsTracked(side.Foot()) && IsRigid(foot) ? Sampled.Smooth(foot.PitchDeg()) : null;
        var own = cycles.FindAll(cycle => cycle.Side == side);
        Cycles = TrackingFaults.SoundCycles(own, body, KneeDeg());
        CyclesLeftOut = own.Count - Cycles.Count;
        FacingCycles = Cycles.FindAll(cycle => LegView.FacesSensor(walk, cycle));
    }

    public Side Side { get; }

    /// <summary>This leg's cycles, without those in which it was unseen or tracked wrongly.</summary>
    public List<Cycle> Cycles { get; }

    /// <summary>Those of <see cref="Cycles"/> in which this leg faced a sensor.</summary>
    public List<Cycle> FacingCycles { get; }

    public int CyclesLeftOut { get; }

    public double[] ThighDeg { get; }

    public double[] ShankDeg { get; }

    /// <summary>Null where the foot was not tracked well enough.</summary>
    public double[]? FootDeg { get; }

    /// <summary>Flexion of the hip and knee, and dorsiflexion of the ankle.</summary>
    public double[]? AngleDeg(LegJoint joint) =>
        joint switch
        {
            LegJoint.Hip => Sum(ThighDeg, _trunkDeg, sign: 1),
            LegJoint.Knee => KneeDeg(),
            _ => FootDeg is null ? null : Sum(FootDeg, ShankDeg, sign: -1),
        };

    private double[] KneeDeg() => Sum(ThighDeg, ShankDeg, sign: -1);

    private static double[] Sum(double[] first, double[] second, int sign)
    {
        var sum = new double[first.Length];
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] = first[i] + (sign * second[i]);
        }

        return sum;
    }

    private static bool IsRigid(Segment foot)
    {
        var length = default(RunningStats);
        for (var i = 0; i < foot.UpM.Length; i++)
        {
            length.Add(double.Hypot(foot.ForwardM[i], foot.UpM[i]));
        }

        return length.Sd < MaxFootLengthSpread * length.Mean;
    }
}
