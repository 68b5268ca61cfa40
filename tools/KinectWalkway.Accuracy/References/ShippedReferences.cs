using KinectWalkway.AccuracyRun.Sources;
using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.References;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.References;
using KinectWalkway.Formats.Disk;

namespace KinectWalkway.AccuracyRun.References;

/// <summary>Builds the files of calibration/norms.</summary>
/// <remarks>
/// The laboratory's trials have each person's own variability, but no heels. The patterns have heels, but repeat one
/// stride. So they give only the bands that rest on the sole.
/// </remarks>
internal static class ShippedReferences
{
    private const string OfMethod = "A depth camera places joints differently, so some deviation is due to the method.";

    public static void Write(DataFolder data, string folder)
    {
        var child = Build(
            data,
            "child",
            "A small group of typically developing children, from marker-based laboratory trials at 30 Hz "
                + $"(UKBB Basel; biomechZoo, McGill MOTION Lab). {OfMethod}"
        );
        var adult = Build(
            data,
            "adult",
            "A small group of typical adults, from marker-based laboratory trials at 30 Hz "
                + $"(Schreiber and Moissenet 2019; UKBB Basel). {OfMethod}"
        );
        PendingFile.WriteAllText(Path.Combine(folder, "child.json"), NormsFile.ToJson(child));
        PendingFile.WriteAllText(Path.Combine(folder, "adult.json"), NormsFile.ToJson(adult));
        PendingFile.WriteAllText(Path.Combine(folder, "speeds.json"), new PublishedChildren(data, child).ToJson());
    }

    private static Norms Build(DataFolder data, string name, string description)
    {
        static List<WalkAnalysis> Analyses(IEnumerable<Walk> walks) =>
            [.. walks.Select(walk => WalkAnalysis.Of(walk with { MeasuredBy = MeasuredBy.Markers }))];

        var population = $"typical {name}";
        var trials = data.Trials("labelled", "clean.csv")
            .Where(trial => trial.Population == population)
            .GroupBy(trial => trial.Subject)
            .Each(person => Analyses(person.SelectMany(trial => ControlWalks.Of(trial, Product.Model))));
        var patterns = data
            .Patterns.Where(pattern => pattern.Population == population)
            .Each(pattern => Analyses(pattern.ByMarkers));
        var ofTrials = NormsBuilder.Build(name, description, trials);
        var ofPatterns = NormsBuilder.Build(name, description, patterns);

        var curves = CurveCatalogue.Angles.ToDictionary(
            curve => curve,
            curve =>
                curve.RestsOnSole ? ofTrials[curve] with { AngleDeg = ofPatterns[curve].AngleDeg } : ofTrials[curve]
        );
        return ofTrials with { Curves = curves, IsMarkerBased = true };
    }
}
