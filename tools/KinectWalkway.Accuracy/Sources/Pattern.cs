using System.Globalization;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Formats.Disk;

namespace KinectWalkway.AccuracyRun.Sources;

/// <summary>A walker with true figures. A laboratory's is one real stride, repeated to 10 m.</summary>
internal sealed record Pattern(
    string Name,
    string Population,
    IReadOnlyDictionary<(string Key, Side? Side), double> Truth,
    List<Walk> ByMarkers,
    List<Walk> WithNoise
)
{
    /// <summary>Their source states no licence, so nothing that ships is fitted on them.</summary>
    public bool IsHeldOut => Name.StartsWith("crouched-", StringComparison.Ordinal);

    public bool IsTypical => Population is "typical child" or "typical adult";

    public List<Walk> Walks(MeasuredBy measuredBy) => measuredBy == MeasuredBy.Markers ? ByMarkers : WithNoise;

    public static List<Pattern> AllIn(string folder) =>
        DataFolder
            .Rows(Path.Combine(folder, UsualNames.Truth), "walk", "population", "side")
            .GroupBy(leg => leg["walk"])
            .Each(legs => new Pattern(
                legs.Key,
                legs.First()["population"],
                Figures(legs),
                Read(Path.Combine(folder, legs.Key), "markers"),
                Read(Path.Combine(folder, legs.Key), "noisy")
            ));

    private static List<Walk> Read(string folder, string table) =>
        Product.Walks([Path.Combine(folder, $"{table}.csv")], WalkwayCalibration.Identity(table));

    /// <summary>Every column that is named as a measure is.</summary>
    private static Dictionary<(string Key, Side? Side), double> Figures(IEnumerable<Dictionary<string, string>> legs)
    {
        var figures = new Dictionary<(string Key, Side? Side), double>();
        foreach (var leg in legs)
        {
            var side = leg["side"] == Side.Left.Letter() ? Side.Left : Side.Right;
            foreach (var (key, cell) in leg)
            {
                if (MeasureCatalogue.Find(key) is { } definition && cell.Length > 0)
                {
                    figures[(key, definition.HasSides ? side : null)] = double.Parse(
                        cell,
                        CultureInfo.InvariantCulture
                    );
                }
            }
        }

        return figures;
    }
}
