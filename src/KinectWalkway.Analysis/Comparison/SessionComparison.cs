using KinectWalkway.Analysis.Measuring;

namespace KinectWalkway.Analysis.Comparison;

/// <summary>
/// Two sessions side by side. Every walk counts once, so a mean can differ a little from the session's pooled figure.
/// </summary>
/// <param name="Changes">Every comparable measure that either session has, in the order of the analyses.</param>
public sealed record SessionComparison(int WalksBefore, int WalksAfter, IReadOnlyList<MeasureChange> Changes)
{
    public const string Caution =
        "The spread is between walks on one day. People also vary from day to day, "
        + "and among many measures a few exceed it by chance.";

    public const string UnjudgedMeaning =
        "? marks one that cannot be judged: the two together have too few walks, or a leg was seen well in only one of them.";

    private const string NoSpread =
        "The spread from walk to walk is not known, so no change is judged. It needs four walks in all.";

    /// <summary>Null unless two different systems recorded the sessions.</summary>
    public string? SourceCaution { get; private init; }

    public string WhyNotJudged => SourceCaution ?? NoSpread;

    public bool IsJudged => Changes.Any(change => change.IsBeyondSpread is not null);

    /// <summary>No change between two systems is judged, since the margins leave out how each places its joints.</summary>
    public SessionComparison Between(string sourceBefore, string sourceAfter)
    {
        if (sourceBefore == sourceAfter)
        {
            return this;
        }

        return this with
        {
            SourceCaution =
                $"This is a comparison across sources: {sourceBefore} before, and {sourceAfter} after. "
                + "Systems place joints differently, so a difference need not be a change, and none is judged.",
            Changes = [.. Changes.Select(change => change with { IsAcrossSources = true })],
        };
    }

    /// <summary>Those that fit on one page.</summary>
    public SessionComparison MainMeasures(Shown table = Shown.Compared) =>
        this with
        {
            Changes = [.. Changes.Where(change => change.Measure.Definition.Shown.HasFlag(table))],
        };

    /// <summary>Unusable walks are left out.</summary>
    public static SessionComparison Of(IEnumerable<WalkAnalysis> before, IEnumerable<WalkAnalysis> after) =>
        Of(WalkMeasures.OfUsable(before), WalkMeasures.OfUsable(after));

    public static SessionComparison Of(IReadOnlyList<WalkMeasures> before, IReadOnlyList<WalkMeasures> after)
    {
        var earlier = ByPath(before);
        var later = ByPath(after);
        var walks = before.Concat(after).ToList();
        var hasOneReference = walks.DistinctBy(walk => walk.Reference).Count() == 1;
        bool IsComparable(Measure measure) =>
            measure.Definition.IsComparable && (hasOneReference || !measure.Definition.IsDistanceFromReference);

        var comparable = walks.SelectMany(walk => walk.Measures).Where(IsComparable);
        List<MeasureChange> changes = [];
        foreach (var same in comparable.GroupBy(measure => measure.Path))
        {
            if (same.Any(measure => measure.Value is not null))
            {
                var example = same.FirstOrDefault(measure => measure.Note is not null) ?? same.First();
                changes.Add(
                    new MeasureChange(example, WalkSpread.Of(earlier[same.Key]), WalkSpread.Of(later[same.Key]))
                );
            }
        }

        return new SessionComparison(before.Count, after.Count, changes);
    }

    private static ILookup<string, Measure> ByPath(IEnumerable<WalkMeasures> walks) =>
        walks
            .SelectMany(walk => walk.Measures)
            .Where(measure => measure.Value is not null)
            .ToLookup(measure => measure.Path);
}
