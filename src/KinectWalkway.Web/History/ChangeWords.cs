using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Web.History;

/// <summary>What the report's table of changes says, in a sentence or two.</summary>
internal static class ChangeWords
{
    public static string Of(SessionComparison comparison)
    {
        if (!comparison.IsJudged)
        {
            return comparison.WhyNotJudged;
        }

        var real = comparison.Changes.Where(change => change.IsReal == true).ToList();
        var unjudged = comparison.Changes.Where(change => change is { IsReal: null, Change: not null }).ToList();
        var judged = Judged(
            real,
            unjudged.Count == 0 ? "no main measure" : "none of the measures that could be judged"
        );
        if (unjudged.Count == 0)
        {
            return judged;
        }

        return $"{judged} Not judged, for too few walks or a leg seen well in only one session: {List(unjudged)}.";
    }

    private static string Judged(List<MeasureChange> real, string none)
    {
        if (real.Count == 0)
        {
            return $"Since the session before, {none} has changed beyond its margin and the spread of walks.";
        }

        return $"Changed since the session before, beyond margin and spread: {List(real)}.";
    }

    private static string List(List<MeasureChange> changes) => string.Join("; ", changes.Select(Describe));

    private static string Describe(MeasureChange change)
    {
        var measure = change.Measure;
        var name = measure.Side is { } side ? $"{measure.Label}, {side.Word()}" : measure.Label;
        return $"{name} {Wording.Figure(change.Change, change.Margin, measure.Unit, isSigned: true)} {measure.Unit}";
    }
}
