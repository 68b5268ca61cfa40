using KinectWalkway.AccuracyRun.Sources;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Calibration.Solving;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Skeletons;

namespace KinectWalkway.AccuracyRun.Sensors;

/// <summary>The mean errors of rows that were calibrated from three walks, against a fit of all six sensors.</summary>
internal sealed record RowCalibration(int Rows, double PlaceMm, double ClockMs)
{
    public static RowCalibration Of(DataFolder data)
    {
        var errors = Directory
            .GetDirectories(data["kinect"])
            .SelectMany(_ => KinectWalk.RowSensors, (person, row) => (person, row))
            .Each(one => Errors(one.person, one.row));
        return new(errors.Count, errors.Average(one => one.PlaceMm), errors.Average(one => one.ClockMs));
    }

    /// <summary>How far along the walkway, and how much later, the last sensor's view is than the first's.</summary>
    private static (double PlaceMm, double ClockMs) Errors(string person, string[] row)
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
