using KinectWalkway.Analysis.Signals;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The cycles of one leg, over one walk or many. Those in which it faced a sensor are preferred.</summary>
internal sealed class LegCycles
{
    /// <summary>One cycle alone has no spread, and may seem to face a sensor by chance.</summary>
    private const int MinFacingCycles = 2;

    private readonly JointCycles[] _facing = [new(), new(), new()];
    private readonly JointCycles[] _all = [new(), new(), new()];

    public int Cycles { get; private set; }

    public int FacingCycles { get; private set; }

    public int CyclesLeftOut { get; private set; }

    /// <summary>Whether the leg's figures come from cycles in which it faced a sensor alone.</summary>
    public bool HasGoodView => FacingCycles >= Math.Clamp(Cycles, 1, MinFacingCycles);

    /// <summary>The share of all cycles in which the other leg hid this one.</summary>
    public double HiddenShare => Cycles == 0 ? 0 : 1 - ((double)FacingCycles / Cycles);

    /// <summary>The same share, of the cycles that the leg's figures come from.</summary>
    public double Hiddenness => HasGoodView ? 0 : HiddenShare;

    /// <summary>A hidden leg has no ankle figures, so its ankle's tally is empty.</summary>
    public JointCycles this[LegJoint joint] => HasGoodView ? _facing[(int)joint] : _all[(int)joint];

    public void Add(BodyMotion body, LegMotion leg)
    {
        Cycles += leg.Cycles.Count;
        FacingCycles += leg.FacingCycles.Count;
        CyclesLeftOut += leg.CyclesLeftOut;
        foreach (var joint in LegJoints.All)
        {
            Add(_facing[(int)joint], body, leg, joint, leg.FacingCycles);
            if (joint != LegJoint.Ankle)
            {
                Add(_all[(int)joint], body, leg, joint, leg.Cycles);
            }
        }
    }

    public void Merge(LegCycles other)
    {
        Cycles += other.Cycles;
        FacingCycles += other.FacingCycles;
        CyclesLeftOut += other.CyclesLeftOut;
        for (var i = 0; i < _all.Length; i++)
        {
            _facing[i].Merge(other._facing[i]);
            _all[i].Merge(other._all[i]);
        }
    }

    private static void Add(JointCycles tally, BodyMotion body, LegMotion leg, LegJoint joint, List<Cycle> cycles)
    {
        if (cycles.Count == 0)
        {
            return;
        }

        var angleDeg = leg.AngleDeg(joint);
        foreach (var cycle in cycles)
        {
            if (
                angleDeg is not null
                && body.Over(cycle, angleDeg, LegJoints.CurvePoints, includesEnd: true) is { } curve
            )
            {
                tally.AngleDeg.Add(curve);
            }
        }

        if (joint != LegJoint.Hip)
        {
            AddPath(tally, body, joint == LegJoint.Knee ? leg.Side.Knee() : leg.Side.Ankle(), cycles);
        }
    }

    private static void AddPath(JointCycles tally, BodyMotion body, Joint joint, List<Cycle> cycles)
    {
        var path = body.Between(Joint.Pelvis, joint);
        var forwardM = Sampled.Smooth(path.ForwardM);
        var upM = Sampled.Smooth(path.UpM);
        foreach (var cycle in cycles)
        {
            var forward = body.Over(cycle, forwardM, JointCycles.Landmarks, includesEnd: false);
            var up = body.Over(cycle, upM, JointCycles.Landmarks, includesEnd: false);
            if (forward is not null && up is not null)
            {
                tally.ForwardM.Add(forward);
                tally.UpM.Add(up);
            }
        }
    }
}
