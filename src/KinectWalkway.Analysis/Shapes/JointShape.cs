using System.Numerics;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.Shapes;

/// <summary>
/// The mean path of a knee or ankle around the pelvis: 100 landmarks from the strike on, X forward and Y up.
/// </summary>
/// <param name="Fit">Against the reference's consensus; null without a reference.</param>
public sealed record JointShape(CurveDefinition Curve, Side Side, Vector2[] PathM, ShapeFit? Fit)
{
    public const int Landmarks = 100;

    internal static IEnumerable<JointShape> AllOf(GaitAnalysis gait) =>
        CurveCatalogue
            .WithPaths.SelectMany(_ => Anatomy.Sides, (curve, side) => Of(gait, curve, side))
            .OfType<JointShape>();

    private static JointShape? Of(GaitAnalysis gait, CurveDefinition curve, Side side)
    {
        var cycles = gait.Legs[curve, side];
        if (cycles.ForwardM.ToBand() is not { } forward || cycles.UpM.ToBand() is not { } up)
        {
            return null;
        }

        var path = new Vector2[Landmarks];
        for (var i = 0; i < path.Length; i++)
        {
            path[i] = new Vector2((float)forward.Mean[i], (float)up.Mean[i]);
        }

        var consensus = gait.Norms?[curve].Consensus;
        return new JointShape(curve, side, path, consensus is null ? null : ShapeFit.Of(path, consensus));
    }
}
