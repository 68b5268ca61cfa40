using KinectWalkway.Analysis;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Reports.Text;

public static class WalkText
{
    /// <summary>A walk's times, pace and verdict on one line.</summary>
    public static string Line(int number, Walk walk)
    {
        string?[] parts =
        [
            $"{walk.Start.Seconds:0.00} to {walk.End.Seconds:0.00} s",
            Wording.Count(walk.Steps.Count, "step"),
            walk.Summary.SpeedMPerS is { } speed ? $"{speed:0.00} m/s" : null,
            walk.Summary.CadencePerMin is { } cadence ? $"{cadence:0} steps/min" : null,
            walk.Verdict.Quality.Word(),
        ];
        var figures = string.Join(", ", parts.OfType<string>());
        var reasons = string.Join(' ', walk.Verdict.For(Audience.Terminal));
        return $"Walk {number}: {figures}. {reasons}".TrimEnd();
    }
}
