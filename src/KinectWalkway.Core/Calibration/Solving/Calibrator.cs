using System.Numerics;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Calibration.Solving;

/// <summary>Solves every sensor's pose and time offset from ordinary walks, with no first guess.</summary>
/// <remarks>
/// Each sensor levels itself, neighbours are registered where both see the walker, all are refined together, and the
/// result is put on the floor with X = 0 where the view begins. A solution that is not sound is refused with what to
/// do.
/// </remarks>
public static class Calibrator
{
    /// <summary>Twice the median distance between two good sensors' joints.</summary>
    private const double LargestResidualM = 0.07;

    /// <summary>One walk repeats itself from stride to stride, so it could be matched a stride out.</summary>
    private const int MinPassages = 2;

    /// <param name="former">The room keeps the direction that it has in this. Without one, the first walk goes along +X.</param>
    public static CalibrationResult Solve(IReadOnlyList<SensorWalks> walks, WalkwayCalibration? former = null)
    {
        var sensors = walks.Select(LevelledSensor.Of).ToList();
        if (sensors.Count > 1 && sensors.Find(sensor => sensor.Passages.Count() < MinPassages) is { } starved)
        {
            throw new BadInputException(
                $"Sensor {starved.Id} saw only one walk. Record three, each along the whole walkway."
            );
        }

        var (adjustments, overlaps) = SensorChain.Link(sensors);
        JointRefinement.Refine(sensors, overlaps, adjustments);
        var pairs = overlaps.Select(overlap => Judge(sensors, overlap, adjustments)).ToList();

        var poses = adjustments.Select(adjustment => adjustment.Transform).ToList();
        var solved = sensors.Select((sensor, i) => new SensorPlacement(sensor.Id, sensor.Level.Then(poses[i])));
        if (former is not null && RunsAgainst(former, solved))
        {
            poses = poses.ConvertAll(pose => pose.Then(LevelledSensor.HalfTurn));
        }

        var placed = sensors
            .Select((sensor, i) => sensor.Passages.Select(passage => passage.Moved(poses[i])).ToList())
            .ToList();
        var origin = SelfOrientation.ToOrigin([.. placed.SelectMany(passages => passages)]);
        var toOrigin = RigidTransform.Identity with { TranslationM = origin };
        List<SensorPlacement> placements = [];
        List<Coverage> coverage = [];
        foreach (var (i, sensor) in sensors.Index())
        {
            var toWalkway = sensor.Level.Then(poses[i]).Then(toOrigin);
            placements.Add(new SensorPlacement(sensor.Id, toWalkway, Math.Round(adjustments[i].LagS, 4)));
            coverage.Add(CoverageSurvey.Of(placements[^1], sensor.AsReported));
        }

        var calibration = new WalkwayCalibration(placements) { Coverage = new WalkwayCoverage(coverage) };
        return new CalibrationResult(calibration, pairs);
    }

    /// <summary>By the order of the sensors along the walkway; or, for one alone, by the way that it faces.</summary>
    private static bool RunsAgainst(WalkwayCalibration former, IEnumerable<SensorPlacement> solved)
    {
        var poses = (
            from sensor in solved
            join known in former.Sensors on sensor.Id equals known.Id
            where known.HasViewpoint
            select (Now: sensor.ToWalkway, Before: known.ToWalkway)
        ).ToList();
        if (poses is [var (now, before)])
        {
            return Vector3.Dot(now.Rotate(Vector3.UnitZ), before.Rotate(Vector3.UnitZ)) < 0;
        }

        var agreements =
            from one in poses
            from other in poses
            select (one.Now.TranslationM - other.Now.TranslationM).X
                * (one.Before.TranslationM - other.Before.TranslationM).X;
        return agreements.Sum() < 0;
    }

    private static PairFit Judge(List<LevelledSensor> sensors, Overlap overlap, Adjustment[] adjustments)
    {
        var first = sensors[overlap.First].Id;
        var second = sensors[overlap.Second].Id;
        var matches = JointRefinement.Placed(sensors, overlap, adjustments).ToList();
        var residualM = Median.Of(matches.Select(match => (double)Vector3.Distance(match.FirstM, match.SecondM)));
        if (residualM is not <= LargestResidualM)
        {
            throw new BadInputException(
                $"Sensors {first} and {second} still differ by more than {1000 * LargestResidualM} mm after fitting. "
                    + "Check that neither was moved during the walks, and calibrate again."
            );
        }

        return new PairFit(first, second, residualM.Value, matches.Count(match => match.Joint == Joint.Pelvis));
    }
}
