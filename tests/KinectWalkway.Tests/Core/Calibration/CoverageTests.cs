using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Calibration.Solving;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Simulation;
using KinectWalkway.Simulation.Faults;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Core.Calibration;

public class CoverageTests(ITestOutputHelper output)
{
    private static readonly WalkwayCalibration OneSide = StandardLayouts.Default;

    [Theory]
    [InlineData(StandardLayouts.AzureName, 0.1f, 0.1f, -0.1f, 2)]
    [InlineData(StandardLayouts.AzureName, 0.1f, 0.1f, -0.1f, -2)]
    [InlineData(StandardLayouts.AzureName, -0.1f, -0.1f, 0.1f, 2)]
    [InlineData(StandardLayouts.AzureName, 0, 0, -0.2f, 0)]
    [InlineData(StandardLayouts.AlternatingName, 0.1f, 0.1f, -0.1f, 2)]
    [InlineData(StandardLayouts.AlternatingName, 0.1f, 0.1f, 0.1f, -2)]
    public void A_room_at_the_edge_of_its_tolerance_is_calibrated_and_gives_good_walks(
        string layout,
        float apartM,
        float upM,
        float backM,
        float panDeg
    )
    {
        var room = StandardLayouts
            .Find(layout)!
            .WithEach(
                (sensor, i) => sensor.Misplaced(i == 1 ? -apartM : apartM, upM, backM, i == 1 ? -panDeg : panDeg)
            );

        var result = Calibrate(room);

        Assert.Empty(result.Coverage.Holes());
        Assert.All(Enum.GetValues<WalkerKind>(), walker =>
        {
            var simulation = new SimulatedWalkway(
                new()
                {
                    Layout = room,
                    Walker = walker,
                    Passes = 2,
                    Seed = 2,
                }
            );
            var walks = Walking.Messages(simulation.AllFrames(), result.Calibration).Walks();
            Assert.Equal(2, walks.Count);
            Assert.All(walks, walk =>
                Assert.True(walk.Verdict.Quality == Quality.Good, string.Concat(walk.Verdict.Reasons))
            );
        });
    }

    [Fact]
    public void Feet_that_the_tracker_only_predicted_are_not_covered()
    {
        // From here the pelvis is in view 0.5 m further each way than the feet, which the tracker goes on reporting.
        var room = OneSide.WithEach((sensor, _) => sensor.Misplaced(upM: 0.4f, backM: -0.6f));

        var coverage = Calibrate(room).Coverage;

        Assert.Equal(2, coverage.Holes().Count());
        Assert.All(coverage.Sensors, sensor => Assert.Equal(2.8, sensor.Whole.LengthM, 0.2));
    }

    [Fact]
    public void Two_things_in_the_way_of_one_sensor_are_two_holes()
    {
        var result = Calibrate(OneSide, isHidden: xM => xM is (> 4.2f and < 4.6f) or (> 5.4f and < 5.8f));

        var originM = result.Calibration.Sensors[1].ToWalkway.TranslationM.X - 5;
        Assert.Collection(
            result.Coverage.Holes(),
            hole => Assert.Equal(4.4, ((hole.FromM + hole.ToM) / 2) - originM, 0.15),
            hole => Assert.Equal(5.6, ((hole.FromM + hole.ToM) / 2) - originM, 0.15)
        );
        Assert.All(result.Coverage.Holes(), hole => Assert.InRange(hole.LengthM, 0.29, 0.71));
        Assert.All(result.Coverage.Advice(), line => Assert.EndsWith("Clear the view of k2.", line));
        Assert.Matches("!+1+!+", result.Describe());
    }

    [Fact]
    public void A_sensor_that_only_ever_guessed_the_feet_is_refused() =>
        Assert.Contains(
            "k1 never saw the walker's feet",
            Assert.Throws<BadInputException>(() => Calibrate(new([OneSide.Sensors[0]]), isHidden: _ => true)).Message
        );

    [Theory]
    [InlineData(0.8f, 0, 0)]
    [InlineData(0, 0.3f, -0.5f)]
    [InlineData(0.3f, 0.3f, -0.3f)]
    public void Following_the_advice_mends_the_room(float apartM, float upM, float backM)
    {
        var room = OneSide.WithEach((sensor, i) => sensor.Misplaced((i - 1) * apartM, upM, backM));
        var moves = Calibrate(room).Coverage.Moves().ToDictionary(move => move.SensorId);

        var mended = room.WithEach(
            (sensor, _) =>
                moves.TryGetValue(sensor.Id, out var move)
                    ? sensor.Misplaced((float)move.AlongM, backM: (float)move.BackM)
                    : sensor
        );

        Assert.NotEmpty(moves);
        Assert.Empty(Calibrate(mended).Coverage.Advice());
    }

    [Fact]
    public void A_sensor_that_moves_takes_along_the_one_beyond_it_if_their_overlap_needs_that()
    {
        var coverage = Row(new(0, 4), new(3.5, 7.5), new(7.8, 11.8), new(11, 15));

        Assert.Equal(
            ["No sensor sees the feet from 7.5 to 7.8 m.", "Move s0 1.2 m towards s1.", "Move s1 1.0 m towards s2."],
            coverage.Advice()
        );
    }

    [Fact]
    public void A_thin_overlap_that_another_sensor_spans_needs_no_move() =>
        Assert.Empty(Row(new(0, 4), new(3, 7), new(3.9, 7.5), new(6.8, 10.5)).Advice());

    [Fact]
    public void A_sensor_in_a_wide_mode_is_not_sent_back_beyond_its_range()
    {
        var near = OneSide.Sensors[0].Misplaced(backM: -1.6f);

        Assert.Empty(new WalkwayCoverage([new(near, [new(0, 4.8)])]).Moves());
        Assert.Equal(
            "Move k1 1.6 m back from the walkway.",
            Assert.Single(new WalkwayCoverage([new(near, [new(0, 1.7)])]).Moves()).Describe()
        );
    }

    private static WalkwayCoverage Row(params Extent[] views) =>
        new([.. views.Select((view, i) => new Coverage(OneSide.Sensors[0] with { Id = $"s{i}" }, [view]))]);

    /// <param name="isHidden">Whether an ankle at this place along the walkway is only predicted.</param>
    private CalibrationResult Calibrate(WalkwayCalibration room, Func<float, bool>? isHidden = null)
    {
        var simulation = room.CalibrationWalks();
        IEnumerable<SensorFrame> Frames(SensorPlacement sensor) =>
            simulation
                .Frames(sensor.Id)
                .Redraw(FaultWindow.Always, (body, joint) =>
                {
                    var reading = body.Skeleton[joint];
                    var isGuessed =
                        joint is Joint.AnkleLeft or Joint.AnkleRight
                        && isHidden?.Invoke(sensor.ToWalkway.Apply(reading.PositionM).X) == true;
                    return isGuessed ? reading with { Confidence = JointConfidence.Low } : reading;
                });

        var result = Calibrator.Solve([
            .. room.Sensors.Select(sensor => new SensorWalks(sensor.Id, [Frames(sensor).ToList()])),
        ]);
        output.WriteLine(result.Describe());
        return result;
    }
}
