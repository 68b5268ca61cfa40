using KinectWalkway.Reports.Text;

namespace KinectWalkway.AccuracyRun.Tables;

internal static class Cells
{
    public const string None = "–";

    public static string TwoDigits(double value) => TextTable.Figure(value, scale: 10 * value);

    public static string Share(IEnumerable<bool> outcomes) =>
        outcomes.Average(holds => (double?)(holds ? 100 : 0)) is { } pct ? $"{pct:0}%" : None;

    public static string Count(IEnumerable<bool> outcomes)
    {
        var all = outcomes.ToList();
        return all.Count == 0 ? None : $"{all.Count(holds => holds)} of {all.Count}";
    }
}
