using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Simulation.Faults;

/// <summary>
/// Faults of a sensor or its tracker, laid lazily onto one sensor's frames, whether simulated or recorded.
/// </summary>
internal static class SensorFaults
{
    /// <summary>Keeps changed ids clear of those that the tracker gives out itself.</summary>
    private const uint IdJump = 1000;

    public static IEnumerable<SensorFrame> SwapLegs(this IEnumerable<SensorFrame> frames, FaultWindow window) =>
        frames.Redraw(window, (body, joint) =>
            body.Skeleton[joint is >= Joint.HipLeft and <= Joint.FootRight ? joint.Mirror() : joint]
        );

    public static IEnumerable<SensorFrame> SwapSides(this IEnumerable<SensorFrame> frames, FaultWindow window) =>
        frames.Redraw(window, (body, joint) => body.Skeleton[joint.Mirror()]);

    /// <summary>A back taken for a front: the sides are swapped, and the feet and face point the wrong way.</summary>
    public static IEnumerable<SensorFrame> SeeFromBehind(this IEnumerable<SensorFrame> frames, FaultWindow window) =>
        frames.SwapSides(window).Redraw(window, FacingBackwards);

    /// <summary>Every body gets a new id each time that the window begins.</summary>
    public static IEnumerable<SensorFrame> ChangeBodyIds(this IEnumerable<SensorFrame> frames, FaultWindow window) =>
        frames.Select(frame =>
        {
            var jump = IdJump * (uint)window.Onsets(frame.Time);
            return frame with { Bodies = [.. frame.Bodies.Select(body => new Body(body.Id + jump, body.Skeleton))] };
        });

    public static IEnumerable<SensorFrame> ShuffleBodies(this IEnumerable<SensorFrame> frames, int seed) =>
        frames.Select(frame =>
        {
            var bodies = frame.Bodies.ToArray();
            SeededRandom.For(seed, $"order/{frame.SensorId}/{frame.Time.Microseconds}").Shuffle(bodies);
            return frame with { Bodies = bodies };
        });

    /// <summary>The sensor sends nothing, not even empty frames.</summary>
    public static IEnumerable<SensorFrame> DropOut(this IEnumerable<SensorFrame> frames, FaultWindow window) =>
        frames.Where(frame => !window.Covers(frame.Time));

    public static IEnumerable<SensorFrame> HalveRate(this IEnumerable<SensorFrame> frames, FaultWindow window) =>
        frames.Where((frame, index) => index % 2 == 0 || !window.Covers(frame.Time));

    /// <summary>
    /// The sensor is panned about its own vertical and moved, in its own axes; its calibration no longer holds.
    /// </summary>
    public static IEnumerable<SensorFrame> BumpTripod(
        this IEnumerable<SensorFrame> frames,
        FaultWindow window,
        float panDeg,
        Vector3 shiftM
    )
    {
        var toMoved = Matrix4x4.CreateTranslation(-shiftM) * Matrix4x4.CreateRotationY(float.DegreesToRadians(-panDeg));
        return frames.Redraw(window, (body, joint) =>
        {
            var reading = body.Skeleton[joint];
            return reading.IsSeen
                ? reading with
                {
                    PositionM = Vector3.Transform(reading.PositionM, toMoved),
                }
                : default;
        });
    }

    private static JointReading FacingBackwards(Body body, Joint joint) =>
        joint switch
        {
            Joint.FootLeft => TurnedAbout(body.Skeleton[joint], body.Skeleton[Joint.AnkleLeft]),
            Joint.FootRight => TurnedAbout(body.Skeleton[joint], body.Skeleton[Joint.AnkleRight]),
            Joint.Nose or Joint.EyeLeft or Joint.EyeRight => TurnedAbout(
                body.Skeleton[joint.Mirror()],
                body.Skeleton[Joint.Head]
            ),
            _ => body.Skeleton[joint],
        };

    /// <summary>Half a turn about the vertical through the pivot.</summary>
    private static JointReading TurnedAbout(JointReading reading, JointReading pivot)
    {
        if (!reading.IsSeen || !pivot.IsSeen)
        {
            return reading;
        }

        var oppositeM = (2 * pivot.PositionM) - reading.PositionM;
        return reading with { PositionM = oppositeM with { Y = reading.PositionM.Y } };
    }

    /// <summary>Gives every joint a new reading while the fault holds.</summary>
    public static IEnumerable<SensorFrame> Redraw(
        this IEnumerable<SensorFrame> frames,
        FaultWindow window,
        Func<Body, Joint, JointReading> read
    )
    {
        Body Redrawn(Body body)
        {
            var skeleton = default(Skeleton);
            foreach (var joint in Anatomy.TrackerJoints)
            {
                skeleton[joint] = read(body, joint);
            }

            return new Body(body.Id, skeleton);
        }

        return frames.Select(frame =>
            window.Covers(frame.Time) ? frame with { Bodies = [.. frame.Bodies.Select(Redrawn)] } : frame
        );
    }
}
