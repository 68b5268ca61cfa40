using System.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Simulation.Faults;

namespace KinectWalkway.Simulation.Walkers;

/// <summary>Everyone in the room during one pass. The others keep to the +Z side of the walkway.</summary>
internal sealed class Room
{
    private const double SquatsPerPass = 4;
    private const float BesideM = 0.55f;
    private const float BehindM = 0.8f;
    private const float BehindAsideM = 0.4f;

    /// <summary>A parent shifts their weight, which tells them from furniture.</summary>
    private const float ParentSwayM = 0.02f;

    // Both stand just within the range of a sensor across the walkway.
    private static readonly Spot ParentSpot = new(new Vector3(2.2f, 0, 0.65f), -MathF.PI / 2);
    private static readonly Spot CoatStandSpot = new(new Vector3(7.8f, 0, 0.7f), -MathF.PI / 2);

    private readonly List<Func<double, Pose>> _people = [];

    public Room(SimulationOptions options, Route route, int pass)
    {
        Pass = pass;
        var subject = route.Follow(route.Subject, pass);
        Footfalls = subject.Footfalls;
        float Oscillation(double timeS) =>
            (float)Math.Pow(Math.Sin(Math.PI * SquatsPerPass * timeS / route.PassDurationS), 2);
        _people.Add(timeS => subject.At(timeS, options.Exercise == Exercise.Squatting ? Oscillation(timeS) : 0));

        var adult = route.Subject.Companion();
        if (options.Faults.HasFlag(RoomFaults.TherapistBeside))
        {
            Add(route.Follow(adult, pass, BesideM));
        }

        if (options.Faults.HasFlag(RoomFaults.TherapistBehind))
        {
            Add(route.Follow(adult, pass, BehindAsideM, BehindM));
        }

        if (options.Faults.HasFlag(RoomFaults.Parent))
        {
            var parent = new Motion(adult, ParentSpot, []).At(0);
            _people.Add(timeS => Swayed(parent, ParentSwayM * Oscillation(timeS)));
        }

        if (options.Faults.HasFlag(RoomFaults.CoatStand))
        {
            Add(new Motion(adult, CoatStandSpot, []));
        }
    }

    public int Pass { get; }

    public IReadOnlyList<Footfall> Footfalls { get; }

    /// <summary>Each person's pose over time, the subject first.</summary>
    public IReadOnlyList<Func<double, Pose>> People => _people;

    /// <summary>Leans the whole body along X by so much for each metre of height.</summary>
    private static Pose Swayed(Pose pose, float swayM)
    {
        foreach (var joint in Anatomy.TrackerJoints)
        {
            var positionM = pose[joint].PositionM;
            pose[joint] = new JointEstimate(positionM + (Vector3.UnitX * swayM * positionM.Y), 1);
        }

        return pose;
    }

    private void Add(Motion motion) => _people.Add(timeS => motion.At(timeS));
}
