using System.Globalization;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Calibration.Solving;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Skeletons;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Core;

/// <summary>Prints the figures of docs/accuracy.md that come from real depth cameras.</summary>
public sealed class RealSensorTests(ITestOutputHelper output)
{
    private const double FrameMs = 1000.0 / 30;

    [RecordingsFact]
    public void Two_rows_of_sensors_agree_on_events_steps_and_speed()
    {
        var walks = Walking
            .RealWalkNames()
            .Select(name => (Left: Longest(name, Walking.LeftRow), Right: Longest(name, Walking.RightRow)))
            .ToList();

        double EventsApartMs(GaitEventKind kind) =>
            (
                from walk in walks
                from left in walk.Left.Events
                from right in walk.Right.Events
                where
                    left.Kind == kind && right.Kind == kind && left.Side == right.Side && IsSame(left.Time, right.Time)
                select 1000 * Math.Abs(left.Time.SecondsSince(right.Time))
            ).Average();
        var stepsApartMm = (
            from walk in walks
            from left in walk.Left.Steps
            from right in walk.Right.Steps
            where left.Side == right.Side && IsSame(left.Time, right.Time)
            select 1000 * (left.LengthM - right.LengthM)
        )
            .OfType<double>()
            .Average(Math.Abs);
        var speedsApart = walks
            .Select(walk => (walk.Left.Summary.SpeedMPerS / walk.Right.Summary.SpeedMPerS) - 1)
            .OfType<double>()
            .Average(Math.Abs);
        var (strikesMs, toeOffsMs) = (EventsApartMs(GaitEventKind.HeelStrike), EventsApartMs(GaitEventKind.ToeOff));

        output.WriteLine($"{walks.Count} walks: strikes {strikesMs:0.0} ms, toe-offs {toeOffsMs:0.0} ms");
        output.WriteLine($"Step length {stepsApartMm:0.0} mm, speed {speedsApart:P2}");
        Assert.InRange(Math.Max(strikesMs, toeOffsMs), 0, FrameMs);

        // A pressure walkway's cells are 12.7 mm apart, so two of them differ by about that.
        Assert.InRange(stepsApartMm, 0, 15);
        Assert.InRange(speedsApart, 0, 0.01);
    }

    [RecordingsFact]
    public void One_Azure_Kinect_gives_no_impossible_step_and_no_wrong_cadence_that_is_rated_good()
    {
        var found = AzureTable("index")
            .SelectMany(row =>
                AzureWalks(row[0]).Select(walk => (Name: row[0], Walk: walk, UsualPerMin: Number(row[3])))
            )
            .ToList();
        var wrong = found.FindAll(one => one.Walk.Summary.CadencePerMin / one.UsualPerMin is < 0.85 or > 1.15);
        var strideErrorsMm = (
            from row in AzureTable("marker-strides")
            from step in found.Where(one => one.Name == row[0]).SelectMany(one => one.Walk.Steps)
            where step.Side == Side.Right && IsSame(step.Time.PlusSeconds(0.2), WalkwayTime.FromSeconds(Number(row[1])))
            select 1000 * (step.StrideLengthM - Number(row[2]))
        )
            .OfType<double>()
            .ToList();

        output.WriteLine($"{found.Count} walks: {string.Join(", ", found.CountBy(one => one.Walk.Verdict.Quality))}");
        output.WriteLine($"Cadence over 15% from the usual: {wrong.Count}");
        output.WriteLine(
            $"{strideErrorsMm.Count} strides: {strideErrorsMm.Average(Math.Abs):0.0} mm from the markers'"
        );
        Assert.DoesNotContain(wrong, one => one.Walk.Verdict.Quality == Quality.Good);
        Assert.DoesNotContain(found.SelectMany(one => one.Walk.Steps), step => step.TimeS < 0.3);
        Assert.DoesNotContain(found.SelectMany(one => one.Walk.Phases), phase =>
            !phase.Phase.IsDoubleSupport() && phase.DurationS < 0.2
        );
        Assert.InRange(strideErrorsMm.Average(Math.Abs), 0, 15);
    }

    [RecordingsFact]
    public void Three_real_walks_calibrate_a_row_as_all_six_sensors_do()
    {
        var errors = (
            from person in Directory.GetDirectories(Repository.Recording("kinect"))
            from row in new[] { Walking.LeftRow, Walking.RightRow }
            select CalibrationErrors(person, row)
        ).ToList();
        var (placeMm, clockMs) = (errors.Average(one => one.PlaceMm), errors.Average(one => one.ClockMs));

        output.WriteLine($"{errors.Count} rows: last sensor against first {placeMm:0.0} mm, {clockMs:0.0} ms");

        // Half of what counts as a bumped tripod, and half a frame.
        Assert.InRange(placeMm, 0, 35);
        Assert.InRange(clockMs, 0, FrameMs / 2);
    }

    private static bool IsSame(WalkwayTime one, WalkwayTime other) => Math.Abs(one.SecondsSince(other)) < 0.3;

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static Walk Longest(string name, string[] row) =>
        Walking.RealWalk(name, row: row).Walks().MaxBy(walk => walk.Events.Count)!;

    private static IEnumerable<string[]> AzureTable(string name) =>
        File.ReadLines(Repository.Recording($"azure/{name}.csv")).Skip(1).Select(line => line.Split(','));

    private static IEnumerable<Walk> AzureWalks(string name) =>
        new Recording([Repository.Recording($"azure/{name}.csv")], null, Walking.Model, null, _ => { }).Walks();

    /// <summary>How far along the walkway, and how much later, the last sensor's view is than the first's.</summary>
    private static (double PlaceMm, double ClockMs) CalibrationErrors(string person, string[] row)
    {
        string[] folders = [$"{person}/normal-1", $"{person}/normal-2", $"{person}/normal-3"];
        var solved = Calibrator.Solve(WalkFolders.Read(folders, row, _ => { })).Calibration;
        var reference = CalibrationFile.Read($"{person}/calibration.json");

        (double M, double S) Span(WalkwayCalibration calibration)
        {
            var first = calibration.Sensors.Single(sensor => sensor.Id == row[0]);
            var last = calibration.Sensors.Single(sensor => sensor.Id == row[^1]);
            return (MiddleOfViewM(last) - MiddleOfViewM(first), last.TimeOffsetS - first.TimeOffsetS);
        }

        double MiddleOfViewM(SensorPlacement sensor) =>
            Median
                .Of(
                    SkeletonFile
                        .Read($"{person}/normal-4/{sensor.Id}.csv")
                        .SelectMany(frame => frame.Bodies)
                        .Select(body => (double)sensor.ToWalkway.Apply(body.Skeleton[Joint.Pelvis].PositionM).X)
                )!
                .Value;

        var (ours, theirs) = (Span(solved), Span(reference));
        return (1000 * Math.Abs(ours.M - theirs.M), 1000 * Math.Abs(ours.S - theirs.S));
    }
}
