using KinectWalkway.Analysis.Signals;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The smoothed sagittal angles of one leg over a walk, in degrees.</summary>
internal sealed class LegMotion
{
    /// <summary>
    /// A foot is rigid. One whose tracked length varies by more than this share is not being followed.
    /// </summary>
    private const double MaxFootLengthSpread = 0.2;

    public LegMotion(Walk walk, BodyMotion body, Side side, List<Cycle> cycles)
    {
        Side = side;
        Body = body;
        ThighDeg = Sampled.Smooth(body.Between(side.Hip(), side.Knee()).SwingDeg());
        ShankDeg = Sampled.Smooth(body.Between(side.Knee(), side.Ankle()).SwingDeg());
        KneeDeg = Sampled.Difference(ThighDeg, ShankDeg);
        MeasuredBy = walk.MeasuredBy;
        HasSole = MeasuredBy == MeasuredBy.Markers && body.IsTracked(side.Heel()) && body.IsTracked(side.Foot());
        var foot = body.Between(HasSole ? side.Heel() : side.Ankle(), side.Foot());
        FootDeg = body.IsTracked(side.Foot()) && IsRigid(foot) ? Sampled.Smooth(foot.PitchDeg()) : null;
        var own = cycles.FindAll(cycle => cycle.Side == side);
        Cycles = TrackingFaults.SoundCycles(own, body, KneeDeg);
        CyclesLeftOut = own.Count - Cycles.Count;
        FacingCycles = Cycles.FindAll(cycle => LegView.FacesSensor(walk, cycle));

        var ofFaultyCycles = StrikesOf(own).Except(StrikesOf(Cycles));
        Strikes = [.. Cycle.SteadyStrikes(walk, side).Union(StrikesOf(Cycles)).Except(ofFaultyCycles)];
        FacingStrikes = MeasuredBy == MeasuredBy.Markers ? Strikes : [.. StrikesOf(FacingCycles)];
    }

    public Side Side { get; }

    public BodyMotion Body { get; }

    /// <summary>This leg's cycles, without those in which it was unseen or tracked wrongly.</summary>
    public List<Cycle> Cycles { get; }

    /// <summary>Those of <see cref="Cycles"/> in which this leg faced a sensor.</summary>
    public List<Cycle> FacingCycles { get; }

    public int CyclesLeftOut { get; }

    /// <summary>Those of <see cref="Cycles"/>, and the steady ones of a walk that is too short for a cycle.</summary>
    public List<WalkwayTime> Strikes { get; }

    public List<WalkwayTime> FacingStrikes { get; }

    public MeasuredBy MeasuredBy { get; }

    /// <summary>Whether <see cref="FootDeg"/> is the pitch from heel to toe marker, and not from the ankle.</summary>
    public bool HasSole { get; }

    public double[] ThighDeg { get; }

    public double[] ShankDeg { get; }

    public double[] KneeDeg { get; }

    /// <summary>Null where the foot was not tracked well enough.</summary>
    public double[]? FootDeg { get; }

    private static IEnumerable<WalkwayTime> StrikesOf(List<Cycle> cycles) =>
        cycles.SelectMany(cycle => new[] { cycle.Strike, cycle.NextStrike }).Distinct();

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
