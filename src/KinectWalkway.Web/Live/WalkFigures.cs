using System.Text.Json.Nodes;
using KinectWalkway.Analysis.Spatiotemporal;

namespace KinectWalkway.Web.Live;

/// <summary>A measure of both sides, and its symmetry index.</summary>
internal readonly record struct SidePair(double? Left, double? Right)
{
    public double? SymmetryPct => SymmetryIndex.Pct(Left, Right);
}

/// <summary>The large figures. What is not known is null, and an unusable walk has none.</summary>
internal sealed record WalkFigures(double? SpeedMPerS, double? CadencePerMin, SidePair StepLengthM, SidePair StepTimeS)
{
    /// <summary>Two strides, so that a limp does not make the figures swing.</summary>
    private const int RunningSteps = 4;

    /// <summary>Steps on each side. With fewer, the error of single steps can hide a limp or make one up.</summary>
    private const int FewestForSymmetry = 4;

    public static WalkFigures None { get; } = new(null, null, default, default);

    public static WalkFigures SoFar(IEnumerable<Wire.Step> steps)
    {
        var measured = steps.Where(step => step.HasLengthM && step.HasStepTimeS).ToList();
        var recent = measured.TakeLast(RunningSteps).ToList();
        if (recent.Count(step => step.Side == Wire.Side.Left) != RunningSteps / 2 || recent.Count < RunningSteps)
        {
            return None;
        }

        var sides = measured.ToLookup(step => step.Side);
        SidePair Means(Func<Wire.Step, double> value) =>
            sides.All(side => side.Count() >= FewestForSymmetry) ? new(sides[Wire.Side.Left].Average(value), sides[Wire.Side.Right].Average(value)) : default;

        var timeS = recent.Sum(step => step.StepTimeS);
        return new(recent.Sum(step => step.LengthM) / timeS, 60 * recent.Count / timeS, Means(step => step.LengthM), Means(step => step.StepTimeS));
    }

    public static WalkFigures Of(Wire.WalkSummary summary)
    {
        if (summary.Verdict.Quality == Wire.Quality.Unusable)
        {
            return None;
        }

        var measures = summary.Json.Length > 0 ? JsonNode.Parse(summary.Json) : null;
        SidePair Means(StepQuantity quantity) => new((double?)measures?[quantity.Key]?["left"], (double?)measures?[quantity.Key]?["right"]);

        return new(
            summary.HasSpeedMS ? summary.SpeedMS : null,
            summary.HasCadencePerMin ? summary.CadencePerMin : null,
            Means(StepQuantity.StepLength),
            Means(StepQuantity.StepTime));
    }
}
