using KinectWalkway.AccuracyRun.Sensors;
using KinectWalkway.AccuracyRun.Sources;
using KinectWalkway.Core.Verdicts;

namespace KinectWalkway.AccuracyRun.Tables;

/// <summary>What real depth cameras show without labels.</summary>
internal static class SensorTable
{
    public static List<string[]> Of(DataFolder data)
    {
        var rows = new RowAgreement(data);
        var calibration = RowCalibration.Of(data);
        var azure = new AzureWalks(data);
        var wrong = azure.WithWrongCadence;
        return
        [
            ["Recordings", "What", "Result"],
            [
                "`kinect`",
                $"The mean difference between the two rows, in {data.KinectWalks.Count} walks",
                $"Strikes {rows.StrikesMs:0.0} ms, toe-offs {rows.ToeOffsMs:0.0} ms, "
                    + $"step length {rows.StepLengthMm:0.0} mm, speed {rows.SpeedPct:0.00}%",
            ],
            [
                "",
                $"{calibration.Rows} rows, each calibrated from three walks, against a fit of all six sensors",
                $"The last sensor is off by {calibration.PlaceMm:0.0} mm and {calibration.ClockMs:0} ms, on average",
            ],
            ["`azure`", "Walks with a swing under 0.2 s or a step under 0.3 s", $"{azure.ImpossibleCount}"],
            [
                "",
                "Walks with a cadence over 15% from the person's usual one",
                $"{wrong.Count}, of which {wrong.Count(walk => walk.Verdict.Quality == Quality.Good)} rated good",
            ],
            [
                "",
                "Good, doubtful and unusable walks",
                $"{azure.Count(Quality.Good)}, {azure.Count(Quality.Doubtful)} and {azure.Count(Quality.Unusable)}",
            ],
            [
                "",
                $"Stride length against markers, in {azure.StrideErrorsMm.Count} strides of one person",
                $"{azure.StrideErrorsMm.Average():0.0} mm mean error",
            ],
        ];
    }
}
