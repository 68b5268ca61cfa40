using KinectWalkway.Analysis.Margins;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The cycles of both legs, over one walk or many, and the angles that they give.</summary>
public sealed class PooledLegs
{
    private readonly LegCycles _left = new();
    private readonly LegCycles _right = new();

    /// <summary>From 0, both legs seen alike, to 1, one leg always behind the other.</summary>
    public double OneSidedness => Math.Abs(_left.HiddenShare - _right.HiddenShare);

    internal LegCycles this[Side side] => side == Side.Left ? _left : _right;

    public JointCycles this[LegJoint joint, Side side] => this[side][joint];

    public void Merge(PooledLegs other)
    {
        _left.Merge(other._left);
        _right.Merge(other._right);
    }

    public bool HasGoodView(Side side) => this[side].HasGoodView;

    /// <summary>Whether a leg was measured, but never well enough from its own side.</summary>
    public bool LacksView(Side side) => this[side] is { Cycles: > 0, HasGoodView: false };

    /// <summary>Why a side has no curve of this joint.</summary>
    public string WhyNoCurve(LegJoint joint, Side side) =>
        joint == LegJoint.Ankle && LacksView(side) ? LegJoints.Hidden(side) : joint.Unseen(side);

    public void AppendTo(List<Measure> measures)
    {
        foreach (var joint in LegJoints.All)
        {
            var word = joint.Word();

            // Where the ankle's zero lies depends on the tracker's foot point, so only its range means anything.
            if (joint != LegJoint.Ankle)
            {
                Append(measures, joint, $"peak_{word}_flexion_deg", $"Peak {word} flexion", tally => tally.Greatest());
                Append(measures, joint, $"least_{word}_flexion_deg", $"Least {word} flexion", tally => tally.Least());
            }

            Append(measures, joint, $"{word}_range_deg", $"{joint.Title()} range of motion", tally => tally.Range());
        }
    }

    private void Append(
        List<Measure> measures,
        LegJoint joint,
        string key,
        string label,
        Func<JointCycles, CurveAngle?> angleOf
    )
    {
        foreach (var side in Anatomy.Sides)
        {
            var tally = this[joint, side];
            var angle = angleOf(tally);
            var measure = Measure.Of(key, label, "°", side, angle?.Deg, WhyNoCurve(joint, side), Caution(joint, side));
            var sample = new Sample(tally.AngleDeg.Count, this[side].Hiddenness, angle?.SdDeg ?? 0);
            measures.Add(measure.WithMargin(sample) with { IsOfHiddenLeg = LacksView(side) });
        }
    }

    private string? Caution(LegJoint joint, Side side)
    {
        if (LacksView(side))
        {
            return LegJoints.Hidden(side);
        }

        if (joint.Caution() is { } caution)
        {
            return caution;
        }

        var count = this[side].CyclesLeftOut;
        var cycles = count == 1 ? "1 cycle was" : $"{count} cycles were";
        return count > 0 ? $"{cycles} left out, because this leg was not seen well." : null;
    }
}
