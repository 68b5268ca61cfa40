using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Support;

/// <summary>A simulated walker's exact joints as one table in the walkway frame, as a marker laboratory would give them.</summary>
internal static class Laboratory
{
    public const string Id = "lab";

    public static WalkwayCalibration Calibration { get; } = WalkwayCalibration.Identity(Id);

    /// <param name="move">Where each point is put.</param>
    public static List<SensorFrame> Table(this SimulatedWalkway simulation, Func<Vector3, Vector3>? move = null) =>
        [
            .. Enumerable
                .Range(0, (int)(30 * simulation.DurationS))
                .Select(row =>
                {
                    var time = WalkwayTime.FromSeconds(row / 30.0);
                    var pose = simulation.TruePose(time);
                    var skeleton = default(Skeleton);
                    foreach (var joint in Anatomy.TrackerJoints)
                    {
                        var position = pose[joint].PositionM;
                        skeleton[joint] = new JointReading(move?.Invoke(position) ?? position, JointConfidence.Medium);
                    }

                    return new SensorFrame(Id, time, [new Body(1, skeleton)]);
                }),
        ];

    /// <summary>The walks as a laboratory's markers give them, with heels.</summary>
    /// <param name="fromS">With <paramref name="toS"/>, the part that the laboratory recorded.</param>
    public static List<Walk> MarkerWalks(
        this SimulatedWalkway simulation,
        double fromS = 0,
        double toS = double.MaxValue
    )
    {
        var frames = simulation.MarkerFrames().Where(frame => frame.Time.Seconds >= fromS && frame.Time.Seconds <= toS);
        var walks = Walking.Messages(frames, WalkwayCalibration.Identity(SimulatedWalkway.MarkersId)).Walks();
        return walks.ConvertAll(walk => walk.By(MeasuredBy.Markers));
    }

    /// <summary>Bends the floor to the right from x = 4 m on, about a centre at the given distance.</summary>
    public static Func<Vector3, Vector3> Bend(float angleDeg, float radiusM) =>
        point =>
        {
            const float StartM = 4;
            var beyondM = Math.Max(0, point.X - StartM);
            var angleRad = Math.Min(beyondM / radiusM, float.DegreesToRadians(angleDeg));
            var forward = new Vector3(MathF.Cos(angleRad), 0, MathF.Sin(angleRad));
            var right = Vector3.Cross(forward, Vector3.UnitY);
            var centre = new Vector3(Math.Min(point.X, StartM), point.Y, radiusM);
            return centre + (right * (point.Z - radiusM)) + (forward * (beyondM - (angleRad * radiusM)));
        };
}
