using System.Numerics;

namespace KinectWalkway.Simulation.Walkers;

/// <summary>A rigid foot. Its dimensions are in leg lengths.</summary>
internal readonly record struct FootPose(Vector3 AnkleM, float PitchRad, float HeadingRad)
{
    private static readonly Vector2 FlatAnkle = new(0, 0.09f);
    private static readonly Vector2 Heel = new(-0.045f, 0);
    private static readonly Vector2 Ball = new(0.172f, 0.046f);
    private static readonly Vector2 ToeTip = new(0.215f, 0);

    /// <summary>As high as the ball, so that the line between them is level in a flat foot.</summary>
    private static readonly Vector2 HeelMarker = new(-0.065f, Ball.Y);

    /// <summary>
    /// The ankle of a foot on the floor, as forward and up from its print: it rocks on the heel, the ball, and at last
    /// the toe tips.
    /// </summary>
    public static Vector2 PlantedAnkle(float pitchRad, float toePitchRad = 0)
    {
        if (pitchRad > 0)
        {
            return Heel + Pitched(FlatAnkle - Heel, pitchRad);
        }

        return ToeTip + Pitched(Ball - ToeTip, toePitchRad) + Pitched(FlatAnkle - Ball, pitchRad);
    }

    /// <summary>The ball of the foot, which is the tracker's foot joint.</summary>
    public Vector3 BallM(float legLengthM) => PlaceM(Ball, legLengthM);

    public Vector3 HeelMarkerM(float legLengthM) => PlaceM(HeelMarker, legLengthM);

    public static Vector3 InPlane(Spot origin, Vector2 forwardAndUpM) =>
        origin.PositionM + (origin.Forward * forwardAndUpM.X) + (Vector3.UnitY * forwardAndUpM.Y);

    private static Vector2 Pitched(Vector2 offset, float pitchRad) =>
        Vector2.Transform(offset, Matrix3x2.CreateRotation(pitchRad));

    private Vector3 PlaceM(Vector2 point, float legLengthM) =>
        InPlane(new Spot(AnkleM, HeadingRad), Pitched(point - FlatAnkle, PitchRad) * legLengthM);
}
