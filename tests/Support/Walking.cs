using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Support;

/// <summary>Runs simulated and real walks through the pipeline with the shipped model.</summary>
internal static class Walking
{
    public static DetectorModel Model { get; } = ModelFile.Load("default");

    public static string[] LeftRow { get; } = ["k1", "k3", "k5"];

    public static string[] RightRow { get; } = ["k2", "k4", "k6"];

    public static List<WalkwayMessage> Messages(IEnumerable<PipelineInput> inputs, WalkwayCalibration calibration) =>
        [.. Pipeline.Messages(inputs, new PipelineOptions(calibration, Model))];

    public static List<WalkwayMessage> Messages(this SimulatedWalkway simulation) =>
        Messages(simulation.AllFrames(), simulation.Calibration);

    public static List<Walk> Walks(this IEnumerable<WalkwayMessage> messages) =>
        [.. messages.OfType<WalkEnded>().Select(ended => ended.Walk)];

    public static List<Walk> Walks(this SimulatedWalkway simulation) => simulation.Messages().Walks();

    /// <summary>The true events while the pelvis is on this stretch of the walkway.</summary>
    public static IEnumerable<EventLabel> TrueEventsBetween(
        this SimulatedWalkway simulation,
        double fromM,
        double toM
    ) =>
        simulation.TrueEvents.Where(label =>
            simulation.TruePose(label.Time)[Joint.Pelvis].PositionM.X is var x && x >= fromM && x <= toM
        );

    public static List<EventLabel> Events(this IEnumerable<WalkwayMessage> messages) =>
        [.. messages.OfType<GaitEvent>().Select(found => found.Label())];

    /// <summary>The share of the wanted events that were found within a tolerance.</summary>
    public static double ShareFound(
        IEnumerable<EventLabel> wanted,
        IReadOnlyList<EventLabel> found,
        double toleranceS
    ) =>
        wanted.Average(label =>
            found.Any(other =>
                (other.Side, other.Kind) == (label.Side, label.Kind)
                && Math.Abs(other.Time.SecondsSince(label.Time)) <= toleranceS
            )
                ? 1.0
                : 0
        );

    /// <summary>The names that <see cref="RealWalk"/> takes, of one gait or of all.</summary>
    public static IEnumerable<string> RealWalkNames(string gait = "*")
    {
        var kinect = Repository.Recording("kinect");
        return Directory
            .GetDirectories(kinect)
            .SelectMany(person => Directory.GetDirectories(person, $"{gait}-*"))
            .Select(folder => Path.GetRelativePath(kinect, folder));
    }

    /// <param name="walk">Such as s01/normal-3.</param>
    /// <param name="disturb">Changes each sensor's frames.</param>
    public static List<WalkwayMessage> RealWalk(
        string walk,
        Func<string, IEnumerable<SensorFrame>, IEnumerable<SensorFrame>>? disturb = null,
        string[]? row = null
    )
    {
        var calibration = CalibrationFile.Read(Repository.Recording($"kinect/{walk[..3]}/calibration.json"));
        var sensors = (row ?? LeftRow).Select(id =>
            (disturb ?? ((_, frames) => frames))(id, SkeletonFile.Read(Repository.Recording($"kinect/{walk}/{id}.csv")))
        );
        return Messages(FrameMerge.InWalkwayOrder(sensors, calibration), calibration);
    }
}
