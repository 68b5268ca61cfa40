using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Core.Detection;

public class DefaultDetectorTests
{
    private static readonly SimulatedWalkway Typical = new(new());

    /// <param name="tolerancePhases">
    /// In the walk's shortest true phase, a double support. Within half of it, an event is nearer to its own true time
    /// than to the next event's. The step-to gait does not quite reach that, and is held to the whole phase.
    /// </param>
    [Theory]
    [InlineData("Typical", 0.9, 1.5, 0.5)]
    [InlineData("Typical", 0.5, 1.0, 0.5)]
    [InlineData("ToeWalking", 0.6, 0.9, 0.5)]
    [InlineData("Hemiplegic", 0.6, 0.7, 0.5)]
    [InlineData("Crouched", 0.55, 0.6, 0.5)]
    [InlineData("Crouched", 0.6, 0.3, 0.5)]
    [InlineData("StepTo", 0.6, 0.4, 1)]
    public void Every_event_is_found_once_and_in_order(string gait, double legM, double speed, double tolerancePhases)
    {
        var simulation = new SimulatedWalkway(
            new()
            {
                Gait = Enum.Parse<GaitKind>(gait),
                LegLengthM = legM,
                SpeedMPerS = speed,
                Passes = 2,
            }
        );
        var messages = simulation.Messages();
        var truth = simulation.TrueEventsBetween(0.3, 9.7).ToList();
        var shortestPhaseS = truth.Zip(truth.Skip(1)).Min(pair => pair.Second.Time.SecondsSince(pair.First.Time));

        Assert.Equal([1, -1], messages.Walks().Select(walk => walk.Direction));
        Assert.InRange(Walking.ShareFound(truth, messages.Events(), tolerancePhases * shortestPhaseS), 0.97, 1);

        // An event further than this from any true one is an extra, as TrialScore counts them.
        Assert.InRange(Walking.ShareFound(messages.Events(), [.. simulation.TrueEvents], 0.25), 0.99, 1);
        Assert.All(messages.Walks(), walk => Assert.Equal(walk.Events.OrderBy(found => found.Time), walk.Events));
    }

    [Theory]
    [InlineData("Standing")]
    [InlineData("Shuffling")]
    [InlineData("Squatting")]
    public void Staying_on_the_spot_is_no_walk(string exercise)
    {
        var messages = new SimulatedWalkway(
            new()
            {
                Exercise = Enum.Parse<Exercise>(exercise),
                Walker = WalkerKind.Adult,
                Passes = 3,
            }
        ).Messages();

        Assert.NotEmpty(messages);
        Assert.Empty(messages.OfType<WalkMessage>());
    }

    [Fact]
    public void It_starts_in_any_phase()
    {
        var frames = Typical.AllFrames().ToList();
        for (var startS = 5.0; startS < 6; startS += 0.1)
        {
            var found = Walking
                .Messages(frames.Where(frame => frame.Time.Seconds >= startS), Typical.Calibration)
                .Events();

            Assert.Equal(
                1,
                Walking.ShareFound(
                    Typical.TrueEventsBetween(0, 9.7).Where(label => label.Time.Seconds > startS + 0.4),
                    found,
                    0.06
                )
            );
            Assert.Equal(1, Walking.ShareFound(found, [.. Typical.TrueEvents], 0.1));
        }
    }

    [Fact]
    public void After_a_gap_it_finds_the_phase_again_says_so_and_measures_nothing_across()
    {
        var messages = WithGap(6, 6.8);

        var walk = Assert.Single(messages.Walks());
        Assert.Equal(
            [NoticeKind.PhaseLost, NoticeKind.PhaseFound],
            messages.OfType<Notice>().Select(notice => notice.Kind)
        );
        Assert.DoesNotContain(walk.Events, found => found.Time.Seconds is > 6 and < 6.8);
        AssertNothingSpans(walk, 6.4);
        Assert.Equal(
            1,
            Walking.ShareFound(
                Typical.TrueEventsBetween(0, 9.7).Where(label => label.Time.Seconds > 7.2),
                messages.Events(),
                0.06
            )
        );
        Assert.Equal(Quality.Doubtful, walk.Verdict.Quality);
    }

    [Fact]
    public void When_one_foot_steps_twice_it_says_so_and_measures_nothing_across()
    {
        // From a step-to gait's feet-together moment, the walk goes on mirrored: the foot that has just landed goes
        // again.
        var simulation = new SimulatedWalkway(
            new()
            {
                Gait = GaitKind.StepTo,
                Noise = false,
                AffectedSide = Side.Right,
            }
        );
        var together = simulation
            .TrueEventsBetween(4, 6)
            .First(label => label is { Side: Side.Left, Kind: GaitEventKind.HeelStrike })
            .Time.PlusSeconds(0.15);
        var frames = Enumerable
            .Range(0, (int)(30 * simulation.DurationS))
            .Select(i => WalkwayTime.FromSeconds(i / 30.0))
            .Select(time =>
            {
                var pose = simulation.TruePose(time);
                var skeleton = default(Skeleton);
                foreach (var joint in Anatomy.Joints)
                {
                    var position =
                        time < together
                            ? pose[joint].PositionM
                            : pose[joint.Mirror()].PositionM * new Vector3(1, 1, -1);
                    skeleton[joint] = new JointReading(position, JointConfidence.Medium);
                }

                return new SensorFrame("lab", time, [new Body(1, skeleton)]);
            });

        var messages = Walking.Messages(frames, WalkwayCalibration.Identity("lab"));

        Assert.Contains("stumble", messages.OfType<Notice>().First().Reason.Text, StringComparison.Ordinal);
        AssertNothingSpans(Assert.Single(messages.Walks()), together.Seconds + 0.3);
        var after = simulation
            .TrueEventsBetween(4, 9)
            .Where(label => label.Time.SecondsSince(together) > 1)
            .Select(label => label with { Side = label.Side.Other() });
        Assert.Equal(1, Walking.ShareFound(after, messages.Events(), 0.1));
    }

    [Fact]
    public void An_event_in_a_short_stall_is_marked_and_measures_nothing()
    {
        var strikeS = Typical
            .TrueEventsBetween(2, 3)
            .First(label => label.Kind == GaitEventKind.HeelStrike)
            .Time.Seconds;

        var walk = Assert.Single(WithGap(strikeS - 0.15, strikeS + 0.1).Walks());

        Assert.True(
            Assert
                .Single(walk.Events, found =>
                    found.Kind == GaitEventKind.HeelStrike && Math.Abs(found.Time.Seconds - strikeS) < 0.1
                )
                .IsInterpolated
        );
        AssertNothingSpans(walk, strikeS - 0.05);
        AssertNothingSpans(walk, strikeS + 0.05);
    }

    [Fact]
    public void Pelvis_hips_knees_and_ankles_are_enough()
    {
        Joint[] kept =
        [
            Joint.Pelvis,
            .. Anatomy.Sides.SelectMany(side => new[] { side.Hip(), side.Knee(), side.Ankle() }),
        ];
        var frames = Typical
            .AllFrames()
            .Select(frame =>
                frame with
                {
                    Bodies =
                    [
                        .. frame.Bodies.Select(body =>
                        {
                            var legs = default(Skeleton);
                            Array.ForEach(kept, joint => legs[joint] = body.Skeleton[joint]);
                            return new Body(body.Id, legs);
                        }),
                    ],
                }
            );

        Assert.Equal(
            1,
            Walking.ShareFound(
                Typical.TrueEventsBetween(0.3, 9.7),
                Walking.Messages(frames, Typical.Calibration).Events(),
                0.06
            )
        );
    }

    [Fact]
    public void A_recording_of_one_step_gives_its_events()
    {
        var strike = Typical.TrueEventsBetween(1, 3).First(label => label.Kind == GaitEventKind.HeelStrike);

        var messages = Walking.Messages(
            Typical.AllFrames().Where(frame => Math.Abs(frame.Time.SecondsSince(strike.Time)) < 0.33),
            Typical.Calibration
        );

        Assert.Equal([GaitEventKind.HeelStrike, GaitEventKind.ToeOff], messages.Events().Select(found => found.Kind));
        Assert.Null(Assert.Single(messages.Walks()).Summary.SpeedMPerS);
    }

    [Fact]
    public void Forecasts_come_ahead_of_their_events_and_near_them()
    {
        var forecasts = Typical.Messages().OfType<Forecast>().ToList();

        var errors = Typical
            .TrueEventsBetween(1, 9)
            .Select(label =>
                Math.Abs(
                    label.Time.SecondsSince(
                        forecasts
                            .Last(forecast =>
                                (forecast.Side, forecast.Kind) == (label.Side, label.Kind)
                                && label.Time.SecondsSince(forecast.IssuedAt) >= 0.1
                            )
                            .ExpectedAt
                    )
                )
            );

        Assert.InRange(errors.Average(), 0, 0.04);
    }

    private static List<WalkwayMessage> WithGap(double fromS, double toS) =>
        Walking.Messages(
            Typical.AllFrames().Where(frame => frame.Time.Seconds < fromS || frame.Time.Seconds > toS),
            Typical.Calibration
        );

    private static void AssertNothingSpans(Walk walk, double timeS)
    {
        Assert.DoesNotContain(walk.Phases, phase =>
            phase.Start.Seconds < timeS && phase.Start.Seconds + phase.DurationS > timeS
        );
        Assert.DoesNotContain(walk.Steps, step =>
            step.Time.Seconds > timeS && step.Time.Seconds - (step.StrideTimeS ?? step.TimeS) < timeS
        );
    }
}
