using KinectWalkway.Analysis;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Analysis.Margins;

/// <summary>Counts how often figures lie within their margins of other figures for the same walks.</summary>
internal sealed class MarginCheck
{
    private readonly List<(string Key, double Margin, bool IsCovered)> _cases = [];

    public double Covered => _cases.Average(one => one.IsCovered ? 1.0 : 0);

    public double CoveredOf(string key) => _cases.Where(one => one.Key == key).Average(one => one.IsCovered ? 1.0 : 0);

    public void AgainstTruth(GaitAnalysis measured, GaitAnalysis truth) =>
        Add(measured.Measures, truth.HoweverUncertain, otherHasError: false);

    public void AgainstOtherRow(GaitAnalysis one, GaitAnalysis other) =>
        Add(one.Measures, other.Measures, otherHasError: true);

    public void Print(ITestOutputHelper output)
    {
        output.WriteLine($"all: {_cases.Count} figures, {Covered:P0} covered");
        foreach (var same in _cases.GroupBy(one => one.Key))
        {
            var median = same.Select(one => one.Margin).Median();
            output.WriteLine(
                $"{same.Key}: {same.Count()} figures, median margin {median:G2}, {CoveredOf(same.Key):P0} covered"
            );
        }
    }

    private void Add(IEnumerable<Measure> measures, IEnumerable<Measure> others, bool otherHasError)
    {
        foreach (var (one, other) in measures.Zip(others))
        {
            if (one is { Value: { } value, Margin.Total: var margin } && other.Value is { } otherValue)
            {
                var allowed = otherHasError ? double.Hypot(margin, other.Margin!.Value.Total) : margin;
                _cases.Add((one.Key, margin, Math.Abs(value - otherValue) <= allowed));
            }
        }
    }
}
