namespace KinectWalkway.Analysis.Cohorts;

/// <summary>Two sessions side by side. Every walk counts once, so a mean can differ a little from the session's pooled figure.</summary>
/// <param name="Changes">Every comparable measure that either session has, in the order of the analyses.</param>
internal sealed record SessionComparison(int WalksBefore, int WalksAfter, IReadOnlyList<MeasureChange> Changes)
{
    public const string Caution =
        "The spread is between walks on one day. People also vary from day to day, and among many measures a few exceed it by chance.";

    /// <summary>Unusable walks are left out.</summary>
    public static SessionComparison Of(IEnumerable<WalkAnalysis> before, IEnumerable<WalkAnalysis> after) => Of(WalkMeasures.OfUsable(before), WalkMeasures.OfUsable(after));

    public static SessionComparison Of(IReadOnlyList<WalkMeasures> before, IReadOnlyList<WalkMeasures> after)
    {
        var (earlier, later) = (ByPath(before), ByPath(after));
        WalkSpread Spread(IEnumerable<Measure> measures) => WalkSpread.Of([.. measures.Select(measure => measure.Value!.Value)]);
        var hasOneReference = before.Concat(after).DistinctBy(walk => walk.Reference).Count() == 1;
        var changes = before.Concat(after)
            .SelectMany(walk => walk.Measures)
            .Where(measure => ComparableMeasures.Includes(measure) && (hasOneReference || !ComparableMeasures.NeedsOneReference(measure.Key)))
            .GroupBy(measure => measure.Path)
            .Where(same => same.Any(measure => measure.Value is not null))
            .Select(same => new MeasureChange(same.FirstOrDefault(measure => measure.Note is not null) ?? same.First(), Spread(earlier[same.Key]), Spread(later[same.Key])));
        return new SessionComparison(before.Count, after.Count, [.. changes]);
    }

    private static ILookup<string, Measure> ByPath(IEnumerable<WalkMeasures> walks) =>
        walks.SelectMany(walk => walk.Measures).Where(measure => measure.Value is not null).ToLookup(measure => measure.Path);
}
