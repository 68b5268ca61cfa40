using System.Text.Json.Nodes;
using KinectWalkway.Core;
using KinectWalkway.Core.Timing;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Records;

namespace KinectWalkway.Server.Publishing;

/// <summary>A published message of a walk in our own types, for readers in this process.</summary>
public sealed record WalkNews(string WalkId, WalkwayMessage Message);

/// <summary>Stands for a walk's end, whose frames are not kept.</summary>
/// <param name="Outcome">Null if the walk was interrupted.</param>
public sealed record WalkClosed(WalkwayTime PublishedAt, WalkOutcome? Outcome) : WalkwayMessage;

/// <summary>What is shown of a finished walk.</summary>
public sealed record WalkOutcome(Verdict Verdict, int StepsUsed, WalkFigures Figures)
{
    /// <param name="summaryJson">The walk's summary and analyses; it may be empty.</param>
    public static WalkOutcome Of(WalkOutline outline, string summaryJson)
    {
        var summary = outline.Summary;
        if (outline.Verdict.Quality == Quality.Unusable)
        {
            return new WalkOutcome(outline.Verdict, summary.StepsUsed, WalkFigures.None);
        }

        var measures = summaryJson.Length > 0 ? JsonNode.Parse(summaryJson) : null;
        var figures = new WalkFigures(
            new ShownPace(summary.SpeedMPerS, summary.CadencePerMin),
            Sides(measures, "step_length_m", "step_length_symmetry_pct"),
            Sides(measures, "step_time_s", "step_time_symmetry_pct")
        )
        {
            SpeedMarginMPerS = outline.SpeedMarginMPerS,
            CadenceMarginPerMin = outline.CadenceMarginPerMin,
        };
        return new WalkOutcome(outline.Verdict, summary.StepsUsed, figures);
    }

    private static SidePair Sides(JsonNode? measures, string key, string symmetryKey) =>
        new((double?)measures?[key]?["left"], (double?)measures?[key]?["right"])
        {
            SymmetryMarginPct = (double?)measures?["margins"]?[symmetryKey],
        };
}
