using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core;

/// <summary>
/// Every body that one sensor saw in one exposure, in the sensor's axes; an empty list says that it saw nobody. The
/// time is clock-aligned, but the calibration's time offset has not been added.
/// </summary>
public sealed record SensorFrame(string SensorId, WalkwayTime Time, IReadOnlyList<Body> Bodies) : PipelineInput(Time)
{
    public bool HasHeels => Bodies.Any(body => body.Skeleton.HasHeels);

    public SensorFrame Moved(RigidTransform transform) =>
        this with
        {
            Bodies = [.. Bodies.Select(body => Moved(body, transform))],
        };

    private static Body Moved(Body body, RigidTransform transform)
    {
        var skeleton = body.Skeleton;
        foreach (var joint in Anatomy.Joints)
        {
            if (skeleton[joint].IsSeen)
            {
                skeleton[joint] = skeleton[joint] with { PositionM = transform.Apply(skeleton[joint].PositionM) };
            }
        }

        return new Body(body.Id, skeleton);
    }
}
