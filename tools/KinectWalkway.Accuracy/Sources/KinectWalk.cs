using KinectWalkway.Analysis;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.References;
using KinectWalkway.Formats.Disk;

namespace KinectWalkway.AccuracyRun.Sources;

/// <summary>What three of the six real sensors made of a walk.</summary>
internal sealed record View(List<Walk> Walks, List<WalkAnalysis> Analyses);

/// <summary>A real walk that six sensors saw. They make two independent walkways, in either of two ways.</summary>
internal sealed record KinectWalk(string Person, string Gait, View[] Rows, View[] Alternating)
{
    public static string[][] RowSensors { get; } =
    [
        ["k1", "k3", "k5"],
        ["k2", "k4", "k6"],
    ];

    private static string[][] AlternatingSensors { get; } =
    [
        ["k1", "k4", "k5"],
        ["k2", "k3", "k6"],
    ];

    public static List<KinectWalk> AllIn(string folder) =>
        Directory.GetDirectories(folder).SelectMany(Directory.GetDirectories).Order(StringComparer.Ordinal).Each(Read);

    /// <param name="folder">Such as s01/normal-3.</param>
    private static KinectWalk Read(string folder)
    {
        var person = Path.GetDirectoryName(folder)!;
        var calibration = CalibrationFile.Read(Path.Combine(person, UsualNames.Calibration));
        View SeenBy(string[] sensors)
        {
            var walks = Product.Walks([.. sensors.Select(id => Path.Combine(folder, $"{id}.csv"))], calibration);
            return new View(walks, walks.ConvertAll(walk => walk.Analyse()));
        }

        return new KinectWalk(
            Path.GetFileName(person),
            Path.GetFileName(folder).Split('-')[0],
            Array.ConvertAll(RowSensors, SeenBy),
            Array.ConvertAll(AlternatingSensors, SeenBy)
        );
    }
}
