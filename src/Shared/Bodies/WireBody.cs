using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Protocol;

internal static class WireBody
{
    public static Wire.Body Of(Body body)
    {
        var wire = new Wire.Body { Id = body.Id };
        wire.PositionsM.Capacity = 3 * Anatomy.TrackerJointCount;
        wire.Confidences.Capacity = Anatomy.TrackerJointCount;
        foreach (var joint in Anatomy.JointsWith(body.Skeleton.HasHeels))
        {
            var reading = body.Skeleton[joint];
            var positions = joint.IsHeel() ? wire.HeelPositionsM : wire.PositionsM;
            var confidences = joint.IsHeel() ? wire.HeelConfidences : wire.Confidences;
            positions.Add(reading.PositionM.X);
            positions.Add(reading.PositionM.Y);
            positions.Add(reading.PositionM.Z);
            confidences.Add((uint)reading.Confidence);
        }

        return wire;
    }
}
