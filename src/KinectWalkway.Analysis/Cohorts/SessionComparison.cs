namespace KinectWalkway.Analysis.Cohorts;

/// <summary>Two sessions side by side. Every walk counts once, so a mean can differ a little from the session's pooled figure.</summary>
/// <param name="Changes">Every measure that either session has, in the order of the analyses.</param>
internal sealed record SessionComparison(int WalksBefore, int WalksAfter, IReadOnlyList<MeasureChange> Changes)
{
    public const string Caution =
        "The spread is between walks on one day. People also vary from day to day, and among many measures a few exceed it by chance.";

    /// <summary>Unusable walks are left out.</summary>
    public static SessionComparison Of(IEnumerable<WalkAnalysis> before, IEnumerable<WalkAnalysis> after) => Of(MeasuresOf(before), MeasuresOf(after));

    /// <param name="before">The measures of each walk.</param>
    public static SessionComparison Of(IReadOnlyList<IReadOnlyList<Measure>> before, IReadOnlyList<IReadOnlyList<Measure>> after)
    {
        var (earlier, later) = (ByPath(before), ByPath(after));
        WalkSpread Spread(IEnumerable<Measure> measures) => WalkSpread.Of([.. measures.Select(measure => measure.Value!.Value)]);
        var changes = before.Concat(after)
            .SelectMany(walk => walk.Where(ComparableMeasures.Includes))
            .GroupBy(measure => measure.Path)
            .Where(same => same.Any(measure => measure.Value is not null))
            .Select(same => new MeasureChange(same.FirstOrDefault(measure => measure.Note is not null) ?? same.First(), Spread(earlier[same.Key]), Spread(later[same.Key])));
        return new SessionComparison(before.Count, after.Count, [.. changes]);
    }

    public static List<IReadOnlyList<Measure>> MeasuresOf(IEnumerable<WalkAnalysis> walks) => [.. walks.Where(walk => walk.IsUsable).Select(walk => walk.Measures)];

    private static ILookup<string, Measure> ByPath(IEnumerable<IReadOnlyList<Measure>> walks) =>
        walks.SelectMany(walk => walk).Where(measure => measure.Value is not null).ToLookup(measure => measure.Path);
}
