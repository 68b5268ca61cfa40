using KinectWalkway.Analysis.Findings;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Margins;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Tests.Analysis;

public sealed class CatalogueTests
{
    private static readonly string Manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "measures.md"));

    private static IEnumerable<MeasureDefinition> Parents =>
        MeasureCatalogue.All.Where(measure => measure.Parent is null);

    [Fact]
    public void The_manual_lists_every_measure_and_no_other()
    {
        static string Row(MeasureDefinition measure)
        {
            var typical = measure.Typical is { } range ? $"{range.Low} to {range.High}".Replace('-', '−') : "";
            return $"| `{measure.Key}` | {measure.Label} | {measure.Unit} | {(measure.HasSides ? "Yes" : "No")} | {typical} |";
        }

        var listed = Manual[Manual.IndexOf("## Every measure", StringComparison.Ordinal)..]
            .Split('\n', StringSplitOptions.TrimEntries);

        Assert.Equal(
            string.Join('\n', Parents.Select(Row)),
            string.Join('\n', listed.Where(line => line.StartsWith("| `", StringComparison.Ordinal)))
        );
    }

    [Fact]
    public void The_manual_names_every_sign_and_curve()
    {
        var names = SignCatalogue
            .All.Select(sign => sign.Code)
            .Concat(SideDifference.All.Select(difference => difference.Code))
            .Concat(CurveCatalogue.Angles.Select(curve => curve.Key));

        Assert.All(names, name => Assert.Contains($"`{name}`", Manual));
    }

    [Fact]
    public void Every_measure_has_an_error_model() =>
        Assert.All(Parents, measure =>
            Assert.NotNull(ErrorModels.Of(measure.Key, measure.NeedsMarkers ? MeasuredBy.Markers : MeasuredBy.Camera))
        );
}
