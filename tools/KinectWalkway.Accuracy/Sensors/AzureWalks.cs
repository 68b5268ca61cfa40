using System.Globalization;
using KinectWalkway.AccuracyRun.Sources;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;

namespace KinectWalkway.AccuracyRun.Sensors;

/// <summary>The walks of healthy adults towards one real Azure Kinect.</summary>
internal sealed class AzureWalks
{
    // Nobody here takes a step or swings a foot in less.
    private const double ShortestStepS = 0.3;
    private const double ShortestSwingS = 0.2;

    private const double WrongCadenceShare = 0.15;

    // The markers' strides are timed by the flat foot, which is about this long after the strike.
    private const double FootFlatS = 0.2;
    private const double SameStepS = 0.3;

    private readonly List<(string Name, Walk Walk, double UsualPerMin)> _found;

    public AzureWalks(DataFolder data)
    {
        _found =
        [
            .. DataFolder
                .Rows(data["azure/index.csv"], "walk", "series_cadence_per_min")
                .Each(row =>
                    Product
                        .Walks([data[$"azure/{row["walk"]}.csv"]], calibration: null)
                        .ConvertAll(walk => (row["walk"], walk, Number(row["series_cadence_per_min"])))
                )
                .SelectMany(walks => walks),
        ];
        var errorsMm =
            from row in DataFolder.Rows(
                data["azure/marker-strides.csv"],
                "walk",
                "foot_flat_s",
                "right_stride_length_m"
            )
            from step in _found.Where(one => one.Name == row["walk"]).SelectMany(one => one.Walk.Steps)
            where step.Side == Side.Right
            where Math.Abs(step.Time.Seconds + FootFlatS - Number(row["foot_flat_s"])) < SameStepS
            select 1000 * (step.StrideLengthM - Number(row["right_stride_length_m"]));
        StrideErrorsMm = [.. errorsMm.OfType<double>().Select(Math.Abs)];
    }

    public List<double> StrideErrorsMm { get; }

    public int ImpossibleCount => _found.Count(one => IsImpossible(one.Walk));

    public List<Walk> WithWrongCadence =>
        [
            .. _found
                .Where(one =>
                    (one.Walk.Summary.CadencePerMin / one.UsualPerMin) - 1
                        is < -WrongCadenceShare
                            or > WrongCadenceShare
                )
                .Select(one => one.Walk),
        ];

    public int Count(Quality quality) => _found.Count(one => one.Walk.Verdict.Quality == quality);

    private static bool IsImpossible(Walk walk) =>
        walk.Steps.Any(step => step.TimeS < ShortestStepS)
        || walk.Phases.Any(phase => !phase.Phase.IsDoubleSupport() && phase.DurationS < ShortestSwingS);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
