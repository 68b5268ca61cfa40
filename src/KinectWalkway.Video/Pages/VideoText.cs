using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Formats.Text;
using KinectWalkway.Reports.Text;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Video.Pages;

/// <summary>The walkers in a video, and the main measures of the one that was analysed.</summary>
public static class VideoText
{
    public static void Write(TextWriter output, VideoAnalysis analysis)
    {
        foreach (var (i, walker) in analysis.Walkers.Index())
        {
            var mark = walker == analysis.Walker ? " (analysed)" : "";
            output.WriteLine(
                $"Walker {i + 1}{mark}: {walker.StartS:0.00} to {walker.EndS:0.00} s, "
                    + $"x from {walker.FromXPx:0} to {walker.ToXPx:0} px, trunk {walker.TrunkPx:0} px, seen {Describe(walker.View)}."
            );
        }

        if (analysis.Verdict is not { } verdict)
        {
            return;
        }

        foreach (var measure in analysis.Measures.Where(IsShown))
        {
            output.WriteLine($"{measure.Label}: {Describe(measure)}".TrimEnd());
        }

        output.WriteLine(
            $"Quality: {verdict.Quality.Word()}. {string.Join(' ', verdict.For(Audience.Terminal))}".TrimEnd()
        );
    }

    internal static string Describe(View view) =>
        view switch
        {
            View.Side => "from the side",
            View.Oblique => "at an angle",
            _ => "from in front or behind",
        };

    private static bool IsShown(Measure measure) =>
        measure.Key is "synchrony_variance_hz2" or "balance_variance_deg2" or Pace.CadenceKey
        || measure is { Key: "balance_frontal_variance_deg2", Value: not null };

    private static string Describe(Measure measure)
    {
        if (measure.Value is not { } value)
        {
            return $"not measured. {measure.Reason}";
        }

        return $"{TextTable.Figure(value, scale: value)} {measure.Unit}. {measure.Note}";
    }
}
