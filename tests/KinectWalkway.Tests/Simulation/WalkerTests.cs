using System.Numerics;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Simulation;
using KinectWalkway.Simulation.Faults;
using KinectWalkway.Simulation.Walkers;

namespace KinectWalkway.Tests.Simulation;

public sealed class WalkerTests
{
    public static TheoryData<string, double, double> Extremes()
    {
        var data = new TheoryData<string, double, double>();
        foreach (var gait in Enum.GetNames<GaitKind>())
        {
            data.Add(gait, 0.5, 0.3);
            data.Add(gait, 0.5, 1.6);
            data.Add(gait, 1.1, 0.3);
            data.Add(gait, 1.1, 1.6);
        }

        return data;
    }

    [Theory]
    [MemberData(nameof(Extremes))]
    public void Bones_keep_their_length_and_nothing_jumps_or_sinks_through_walks_pauses_and_turns(
        string gait,
        double legM,
        double speed
    )
    {
        const double TickS = 0.01;
        var simulation = new SimulatedWalkway(
            new()
            {
                Gait = Enum.Parse<GaitKind>(gait),
                LegLengthM = legM,
                SpeedMPerS = speed,
                Variability = 0.1,
                Passes = 2,
                Faults = RoomFaults.Pause,
            }
        );
        (Joint, Joint)[] bones =
        [
            (Joint.HipLeft, Joint.HipRight),
            (Joint.HipLeft, Joint.KneeLeft),
            (Joint.KneeRight, Joint.AnkleRight),
            (Joint.AnkleLeft, Joint.FootLeft),
            (Joint.ShoulderRight, Joint.ElbowRight),
            (Joint.Pelvis, Joint.Head),
        ];
        static float LengthM(in Pose pose, (Joint From, Joint To) bone) =>
            Vector3.Distance(pose[bone.From].PositionM, pose[bone.To].PositionM);

        var first = simulation.TruePose(default);
        var previous = first;
        for (var timeS = TickS; timeS < simulation.DurationS; timeS += TickS)
        {
            var pose = simulation.TruePose(WalkwayTime.FromSeconds(timeS));
            var stretchM = bones.Max(bone => Math.Abs(LengthM(pose, bone) - LengthM(first, bone)));
            var fastest =
                Anatomy.TrackerJoints.Max(joint => Vector3.Distance(pose[joint].PositionM, previous[joint].PositionM))
                / TickS;
            var lowestM = Anatomy.TrackerJoints.Min(joint => pose[joint].PositionM.Y);
            if (!(stretchM < 0.001 && fastest < 4 + (8 * speed) && lowestM > 0.02 * legM))
            {
                Assert.Fail(
                    $"At {timeS:0.00} s a bone is off by {stretchM} m, a joint moves at {fastest} m/s, and the lowest is at {lowestM} m."
                );
            }

            previous = pose;
        }
    }

    [Theory]
    [MemberData(nameof(Extremes))]
    public void Events_follow_the_cycle_at_the_speed_asked_for_with_feet_planted_between_them(
        string gait,
        double legM,
        double speed
    )
    {
        var simulation = new SimulatedWalkway(
            new()
            {
                Gait = Enum.Parse<GaitKind>(gait),
                LegLengthM = legM,
                SpeedMPerS = speed,
            }
        );
        var events = simulation.TrueEvents.ToList();
        Assert.All(events.Zip(events.Skip(1)), pair =>
        {
            Assert.True(pair.Second.Time > pair.First.Time);
            Assert.Equal(
                GaitCycle.PhaseEndedBy(pair.First.Side, pair.First.Kind).Next(),
                GaitCycle.PhaseEndedBy(pair.Second.Side, pair.Second.Kind)
            );
        });

        var left = Steady(simulation).Where(footfall => footfall.Side == Side.Left).ToList();
        Assert.Equal(
            speed,
            (left[^1].Print.PositionM.X - left[0].Print.PositionM.X) / (left[^1].StrikeS - left[0].StrikeS),
            0.02 * speed
        );
        Assert.All(left.Zip(left.Skip(1)), pair =>
        {
            Vector3 BallM(double share) =>
                simulation.At(double.Lerp(pair.First.StrikeS, pair.Second.ToeOffS, share), Joint.FootLeft);
            Assert.InRange(Vector3.Distance(BallM(0.25), BallM(0.8)), 0, 0.0005);
        });
    }

    [Fact]
    public void A_toe_walker_lands_on_the_forefoot_and_a_hemiplegic_only_on_the_affected_one()
    {
        static bool[] ForefootFirst(GaitKind gait)
        {
            var simulation = new SimulatedWalkway(new() { Gait = gait, AffectedSide = Side.Left });
            return
            [
                .. Anatomy.Sides.Select(side =>
                    Steady(simulation)
                        .Where(footfall => footfall.Side == side)
                        .All(footfall =>
                            simulation.At(footfall.StrikeS, side.Foot()).Y
                            < simulation.At(footfall.StrikeS + 0.2, side.Foot()).Y + 0.001
                        )
                ),
            ];
        }

        Assert.Equal([false, false], ForefootFirst(GaitKind.Typical));
        Assert.Equal([true, true], ForefootFirst(GaitKind.ToeWalking));
        Assert.Equal([true, false], ForefootFirst(GaitKind.Hemiplegic));
    }

    [Fact]
    public void A_crouched_knee_stays_bent_in_stance()
    {
        var simulation = new SimulatedWalkway(new() { Gait = GaitKind.Crouched });
        Assert.All(Steady(simulation), footfall =>
        {
            var (timeS, side) = (footfall.StrikeS + 0.3, footfall.Side);
            Assert.InRange(
                SimulatedTruth.KneeFlexionDeg(
                    simulation.At(timeS, side.Hip()),
                    simulation.At(timeS, side.Knee()),
                    simulation.At(timeS, side.Ankle())
                ),
                30,
                50
            );
        });
    }

    [Fact]
    public void In_a_step_to_gait_the_sound_foot_lands_behind_the_affected_one()
    {
        var footfalls = Steady(new SimulatedWalkway(new() { Gait = GaitKind.StepTo }));
        Assert.All(footfalls.Zip(footfalls.Skip(1)), pair =>
            Assert.Equal(pair.Second.Side == Side.Right, pair.Second.Print.PositionM.X > pair.First.Print.PositionM.X)
        );
    }

    [Fact]
    public void Left_is_left_and_arms_swing_against_the_legs_both_ways()
    {
        var simulation = new SimulatedWalkway(new() { Passes = 2 });
        Assert.All(Steady(simulation), footfall =>
        {
            var pose = simulation.TruePose(WalkwayTime.FromSeconds(footfall.StrikeS));
            var direction = footfall.StrikeS < simulation.PassDurationS ? 1 : -1;
            Assert.True(direction * (pose[Joint.HipRight].PositionM.Z - pose[Joint.HipLeft].PositionM.Z) > 0.1);
            Assert.True(
                direction * (pose[Joint.ShoulderRight].PositionM.Z - pose[Joint.ShoulderLeft].PositionM.Z) > 0.1
            );
            Assert.True(
                direction * (pose[footfall.Side.Other().Wrist()].PositionM.X - pose[footfall.Side.Wrist()].PositionM.X)
                    > 0.1
            );
        });
    }

    [Theory]
    [InlineData(nameof(Exercise.Standing), false, false)]
    [InlineData(nameof(Exercise.Shuffling), true, false)]
    [InlineData(nameof(Exercise.Squatting), false, true)]
    public void Other_exercises_stay_on_the_spot_and_have_no_events(string exercise, bool liftsFeet, bool sinks)
    {
        var simulation = new SimulatedWalkway(new() { Exercise = Enum.Parse<Exercise>(exercise), Passes = null });
        float Travel(Func<double, float> value) =>
            Enumerable.Range(0, 500).Max(i => Math.Abs(value(i * 0.05) - value(0)));

        Assert.Empty(simulation.TrueEvents);
        Assert.InRange(Travel(timeS => simulation.At(timeS, Joint.Pelvis).X), 0, 0.2);
        Assert.Equal(liftsFeet, Travel(timeS => simulation.At(timeS, Joint.AnkleLeft).Y) > 0.01);
        Assert.Equal(sinks, Travel(timeS => simulation.At(timeS, Joint.Pelvis).Y) > 0.15);
    }

    private static List<Footfall> Steady(SimulatedWalkway simulation) =>
        [.. simulation.TrueFootfalls.Where(footfall => footfall.Print.PositionM.X is > 1 and < 9)];
}
