using KinectWalkway.AccuracyRun.Filming;
using KinectWalkway.AccuracyRun.Sources;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Numerics;

namespace KinectWalkway.AccuracyRun.Tables;

internal static class VideoTable
{
    private const double CloseHz = 0.1;

    public static List<string[]> Of(DataFolder data)
    {
        var trials = new ProjectedTrials(data);
        var errorsHz = trials.FrequencyErrorsHz();
        return
        [
            ["View", "What", "Result"],
            ["From the right", "Labelled events", Events(trials.EventErrors(offLineDeg: 90))],
            ["From the left", "Labelled events", Events(trials.EventErrors(offLineDeg: -90))],
            Frequencies("legs", [.. errorsHz[ProjectedTrials.Legs]]),
            Frequencies("arms", [.. errorsHz[ProjectedTrials.Arms]]),
        ];
    }

    private static string Events(List<(GaitEventKind Kind, double? ErrorMs)> errors)
    {
        double? MeanMs(GaitEventKind kind) => errors.Where(error => error.Kind == kind).Average(error => error.ErrorMs);

        return $"{Cells.Count(errors.Select(error => error.ErrorMs is not null))} found; mean error "
            + $"{MeanMs(GaitEventKind.HeelStrike):0} ms for strikes and {MeanMs(GaitEventKind.ToeOff):0} ms for toe-offs";
    }

    private static string[] Frequencies(string limbs, List<double> errorsHz) =>
        [
            "30° off the line",
            $"The frequency of {errorsHz.Count} {limbs}",
            $"Median error {Median.Of(errorsHz):0.000} Hz; {errorsHz.Count(errorHz => errorHz <= CloseHz)} within {CloseHz} Hz, "
                + $"worst {errorsHz.Where(double.IsFinite).Max():0.00} Hz; {errorsHz.Count(double.IsInfinity)} not measured",
        ];
}
