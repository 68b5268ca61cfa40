using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Protocol;

internal static class WireBody
{
    public static Wire.Body Of(Body body)
    {
        var wire = new Wire.Body { Id = body.Id };
        wire.PositionsM.Capacity = 3 * Anatomy.JointCount;
        wire.Confidences.Capacity = Anatomy.JointCount;
        foreach (var joint in Anatomy.Joints)
        {
            var reading = body.Skeleton[joint];
            wire.PositionsM.Add(reading.PositionM.X);
            wire.PositionsM.Add(reading.PositionM.Y);
            wire.PositionsM.Add(reading.PositionM.Z);
            wire.Confidences.Add((uint)reading.Confidence);
        }

        return wire;
    }
}
