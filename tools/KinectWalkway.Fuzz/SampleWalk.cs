using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;
using KinectWalkway.Documents.Models;
using KinectWalkway.Simulation;

namespace KinectWalkway.Fuzz;

/// <summary>Three seconds of a simulated adult's legs, in each form that a reader takes.</summary>
internal static class SampleWalk
{
    private const int FrameCount = 90;
    private const double RateHz = 30;
    private const double StartS = 3;
    private const double PxPerM = 200;

    private static readonly SimulatedWalkway Simulation = new(new SimulationOptions { Walker = WalkerKind.Adult });
    private static readonly Joint[] Legs = [Joint.Pelvis, .. Side.Left.Leg(), .. Side.Right.Leg()];

    private static readonly Joint[] CocoJoints =
    [
        Joint.Nose,
        Joint.EyeLeft,
        Joint.EyeRight,
        Joint.EarLeft,
        Joint.EarRight,
        Joint.ShoulderLeft,
        Joint.ShoulderRight,
        Joint.ElbowLeft,
        Joint.ElbowRight,
        Joint.WristLeft,
        Joint.WristRight,
        Joint.HipLeft,
        Joint.HipRight,
        Joint.KneeLeft,
        Joint.KneeRight,
        Joint.AnkleLeft,
        Joint.AnkleRight,
    ];

    public static List<SensorFrame> Frames { get; } = [.. Enumerable.Range(0, FrameCount).Select(Frame)];

    public static Walk Walk { get; } =
        Pipeline.Walks(Frames, new(WalkwayCalibration.Identity("lab"), ModelFile.Load("default"))).Single();

    /// <summary>The same frames with the pelvis held in place.</summary>
    public static IEnumerable<SensorFrame> OnBelt =>
        Frames.Select(frame =>
            frame.Moved(
                RigidTransform.Identity with
                {
                    TranslationM = new(-frame.Bodies[0].Skeleton[Joint.Pelvis].PositionM.X, 0, 0),
                }
            )
        );

    /// <summary>Joint names over their axes, semicolons, decimal commas and no times.</summary>
    public static string TwoRowTable()
    {
        var text = new StringBuilder();
        text.AppendJoin(";;;", Legs.Select(joint => joint == Joint.Pelvis ? "SpineBase" : $"{joint}")).Append('\n');
        text.AppendJoin(';', Legs.Select(_ => "X;Y;Z")).Append('\n');
        foreach (var frame in Frames)
        {
            var places = Legs.Select(joint => frame.Bodies[0].Skeleton[joint].PositionM);
            text.AppendJoin(
                    ';',
                    places.Select(m =>
                        string.Create(CultureInfo.InvariantCulture, $"{m.X:F3};{m.Y:F3};{m.Z:F3}").Replace('.', ',')
                    )
                )
                .Append('\n');
        }

        return text.ToString();
    }

    public static string AzureJson()
    {
        JsonNode Place(SensorFrame frame, Joint joint) =>
            new JsonArray([
                .. Enumerable
                    .Range(0, 3)
                    .Select(axis => (JsonNode)Math.Round(1000 * frame.Bodies[0].Skeleton[joint].PositionM[axis])),
            ]);
        var frames = Frames.Select(frame =>
            $$"""{"timestamp_usec": {{frame.Time.Microseconds}}, "bodies": [{"body_id": 1, "joint_positions": [{{string.Join(',', Legs.Select(joint => Place(frame, joint).ToJsonString()))}}]}]}"""
        );
        var names = string.Join(", ", Legs.Select(joint => $"\"{joint.Name()}\""));
        return $"{{\"joint_names\": [{names}],\n\"frames\": [\n{string.Join(",\n", frames)}\n]}}";
    }

    /// <summary>COCO's points, as a camera would see them from the side.</summary>
    public static List<(double X, double Y)> Pixels(int frame)
    {
        var pose = Simulation.TruePose(WalkwayTime.FromSeconds(StartS + (frame / RateHz)));
        return
        [
            .. CocoJoints.Select(joint =>
                (Math.Round(PxPerM * pose[joint].PositionM.X), Math.Round(PxPerM * (2 - pose[joint].PositionM.Y)))
            ),
        ];
    }

    private static SensorFrame Frame(int index)
    {
        var pose = Simulation.TruePose(WalkwayTime.FromSeconds(StartS + (index / RateHz)));
        var skeleton = default(Skeleton);
        foreach (var joint in Legs)
        {
            skeleton[joint] = new JointReading(pose[joint].PositionM, JointConfidence.Medium);
        }

        return new SensorFrame("lab", WalkwayTime.FromSeconds(index / RateHz), [new Body(1, skeleton)]);
    }
}
