using KinectWalkway.AccuracyRun.Sensors;
using KinectWalkway.AccuracyRun.Sources;
using KinectWalkway.Core.Verdicts;

namespace KinectWalkway.Tests.Core;

/// <summary>Bounds on the figures of docs/accuracy.md that come from real depth cameras.</summary>
public sealed class RealSensorTests
{
    private const double FrameMs = 1000.0 / 30;

    private readonly DataFolder _data = new(Repository.Recordings);

    [RecordingsFact]
    public void Two_rows_of_sensors_agree_on_events_steps_and_speed()
    {
        var rows = new RowAgreement(_data);

        Assert.InRange(Math.Max(rows.StrikesMs, rows.ToeOffsMs), 0, FrameMs);

        // A pressure walkway's cells are 12.7 mm apart, so two of them differ by about that.
        Assert.InRange(rows.StepLengthMm, 0, 15);
        Assert.InRange(rows.SpeedPct, 0, 1);
    }

    [RecordingsFact]
    public void One_Azure_Kinect_gives_no_impossible_step_and_no_wrong_cadence_that_is_rated_good()
    {
        var azure = new AzureWalks(_data);

        Assert.DoesNotContain(azure.WithWrongCadence, walk => walk.Verdict.Quality == Quality.Good);
        Assert.Equal(0, azure.ImpossibleCount);
        Assert.InRange(azure.StrideErrorsMm.Average(), 0, 15);
    }

    [RecordingsFact]
    public void Three_real_walks_calibrate_a_row_as_all_six_sensors_do()
    {
        var errors = RowCalibration.Of(_data);

        // Half of what counts as a bumped tripod, and half a frame.
        Assert.InRange(errors.PlaceMm, 0, 35);
        Assert.InRange(errors.ClockMs, 0, FrameMs / 2);
    }
}
