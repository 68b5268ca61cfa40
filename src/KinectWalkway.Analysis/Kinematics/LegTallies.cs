using KinectWalkway.Analysis.Signals;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The cycles of every joint of both legs, over one walk or many.</summary>
internal sealed class LegTallies
{
    private readonly JointTally[] _joints = [new(), new(), new(), new(), new(), new()];

    public JointTally this[LegJoint joint, Side side] => _joints[(2 * (int)joint) + (int)side];

    public void Add(BodyMotion body, LegMotion leg, Side side, List<Cycle> cycles)
    {
        var own = cycles.FindAll(cycle => cycle.Side == side);
        foreach (var joint in LegJoints.All)
        {
            var angleDeg = leg.AngleDeg(joint);
            foreach (var cycle in own)
            {
                if (angleDeg is not null && body.Over(cycle, angleDeg, LegJoints.CurvePoints, includesEnd: true) is { } curve)
                {
                    this[joint, side].AddAngle(curve);
                }
            }
        }

        AddPath(this[LegJoint.Knee, side], body, side.Knee(), own);
        AddPath(this[LegJoint.Ankle, side], body, side.Ankle(), own);
    }

    public void Merge(LegTallies other)
    {
        for (var i = 0; i < _joints.Length; i++)
        {
            _joints[i].Merge(other._joints[i]);
        }
    }

    public void AppendTo(List<Measure> measures)
    {
        foreach (var joint in LegJoints.All)
        {
            var word = joint.Word();
            var (left, right) = (this[joint, Side.Left], this[joint, Side.Right]);
            void Add(string key, string label, double? leftDeg, double? rightDeg)
            {
                measures.Add(Measure.Of(key, label, "°", Side.Left, leftDeg, joint.Unseen(Side.Left), joint.Caution()));
                measures.Add(Measure.Of(key, label, "°", Side.Right, rightDeg, joint.Unseen(Side.Right), joint.Caution()));
            }

            // Where the ankle's zero lies depends on the tracker's foot point, so only its range means anything.
            if (joint != LegJoint.Ankle)
            {
                Add($"peak_{word}_flexion_deg", $"Peak {word} flexion", left.GreatestDeg, right.GreatestDeg);
                Add($"least_{word}_flexion_deg", $"Least {word} flexion", left.LeastDeg, right.LeastDeg);
            }

            Add($"{word}_range_deg", $"{joint.Title()} range of motion", left.GreatestDeg - left.LeastDeg, right.GreatestDeg - right.LeastDeg);
        }
    }

    private static void AddPath(JointTally tally, BodyMotion body, Joint joint, List<Cycle> cycles)
    {
        var path = body.Between(Joint.Pelvis, joint);
        var (forwardM, upM) = (Series.Smooth(path.ForwardM), Series.Smooth(path.UpM));
        foreach (var cycle in cycles)
        {
            if (body.Over(cycle, forwardM, JointTally.Landmarks, includesEnd: false) is { } forward
                && body.Over(cycle, upM, JointTally.Landmarks, includesEnd: false) is { } up)
            {
                tally.ForwardM.Add(forward);
                tally.UpM.Add(up);
            }
        }
    }
}
