using System.Numerics;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.Shapes;

/// <summary>
/// The mean path of a knee or ankle around the pelvis: 100 landmarks from the strike on, X forward and Y up.
/// </summary>
/// <param name="Fit">Against the reference's consensus; null without a reference.</param>
public sealed record JointShape(LegJoint Joint, Side Side, Vector2[] PathM, ShapeFit? Fit)
{
    public static JointShape? Of(LegJoint joint, Side side, JointCycles tally, Vector2[]? consensus)
    {
        if (tally.ForwardM.ToBand() is not { } forward || tally.UpM.ToBand() is not { } up)
        {
            return null;
        }

        var path = new Vector2[JointCycles.Landmarks];
        for (var i = 0; i < path.Length; i++)
        {
            path[i] = new Vector2((float)forward.Mean[i], (float)up.Mean[i]);
        }

        return new JointShape(joint, side, path, consensus is null ? null : ShapeFit.Of(path, consensus));
    }
}
