using System.Numerics;
using KinectWalkway.AccuracyRun.Filming;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Documents.Models;
using KinectWalkway.Simulation;
using KinectWalkway.Video.Keypoints;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Tests.Video.Walkers;

/// <summary>The simulator's walkers before a virtual camera.</summary>
public sealed class FilmedWalkTests
{
    private static readonly VirtualCamera FromSide = new(OffLineDeg: 90) { NoisePx = 1.5 };
    private static readonly SimulatedWalkway Child = new(new SimulationOptions());

    [Theory]
    [InlineData(GaitKind.Typical, null)]
    [InlineData(GaitKind.Typical, 0.3)]
    [InlineData(GaitKind.Hemiplegic, null)]
    [InlineData(GaitKind.ToeWalking, null)]
    [InlineData(GaitKind.Crouched, null)]
    [InlineData(GaitKind.StepTo, null)]
    public void Each_legs_step_time_is_found_within_a_frame(GaitKind gait, double? speedMPerS)
    {
        var simulation = new SimulatedWalkway(new SimulationOptions { Gait = gait, SpeedMPerS = speedMPerS });
        var walk = Middle(simulation);
        var strikes = simulation
            .TrueEvents.Where(label => label.Kind == GaitEventKind.HeelStrike)
            .Where(label => label.Time.Seconds > walk[0].TimeS && label.Time.Seconds < walk[^1].TimeS)
            .ToList();

        var analysis = Analyse((FromSide with { SwapChance = 0.02 }).Film(walk));

        Assert.Equal(View.Side, analysis.Walker!.View);
        foreach (var steps in strikes.Zip(strikes.Skip(1)).GroupBy(step => step.Second.Side))
        {
            var trueS = steps.Average(step => step.Second.Time.SecondsSince(step.First.Time));
            Assert.Equal(trueS, Value(analysis, $"step_time_s.{steps.Key.Word()}")!.Value, 1 / VirtualCamera.RateHz);
        }
    }

    [Fact]
    public void A_camera_that_pans_ahead_falls_back_and_shakes_changes_nothing()
    {
        static Vector2 Pan(double timeS) =>
            new((float)((-230 * timeS) + (350 * Math.Sin(timeS))), (float)(6 * Math.Sin(20 * timeS)));

        var still = Analyse(FromSide.Film(Middle(Child)));
        var panned = Analyse((FromSide with { PanPx = Pan }).Film(Middle(Child)));

        Assert.Equal(Quality.Good, panned.Verdict!.Quality);
        Assert.NotNull(Value(panned, "stance_pct.left"));
        Assert.All(still.Measures.Zip(panned.Measures), pair =>
            Assert.Equal(pair.First.Value ?? -1, pair.Second.Value ?? -1, 0.02)
        );
    }

    [Theory]
    [InlineData(90)]
    [InlineData(-90)]
    [InlineData(40)]
    public void Walking_backwards_gives_no_figure(float offLineDeg)
    {
        var forwards = Middle(Child);
        var backwards = forwards
            .Zip(Enumerable.Reverse(forwards), (first, last) => (first.TimeS, last.Skeleton))
            .ToList();

        var analysis = Analyse((FromSide with { OffLineDeg = offLineDeg }).Film(backwards));

        Assert.Equal(Quality.Unusable, analysis.Verdict!.Quality);
        Assert.All(analysis.Measures, measure =>
            Assert.Contains("backwards", measure.Reason, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(-90, View.Side, "cadence_per_min leg_frequency_hz.left balance_variance_deg2")]
    [InlineData(35, View.Oblique, "leg_frequency_hz.left balance_variance_deg2")]
    [InlineData(0, View.Frontal, "balance_frontal_variance_deg2")]
    [InlineData(180, View.Frontal, "balance_frontal_variance_deg2")]
    public void Each_view_gives_what_it_can_show(float offLineDeg, View view, string shown)
    {
        string[] paths =
        [
            "cadence_per_min",
            "leg_frequency_hz.left",
            "balance_variance_deg2",
            "balance_frontal_variance_deg2",
        ];

        var analysis = Analyse((FromSide with { OffLineDeg = offLineDeg }).Film(Middle(Child)));

        Assert.Equal(view, analysis.Walker!.View);
        Assert.Equal(shown.Split(' '), paths.Where(path => Value(analysis, path) is not null));
    }

    [Fact]
    public void A_far_arm_that_snaps_onto_the_near_one_is_left_out()
    {
        static Figure Invented(Figure figure)
        {
            var joints = figure.JointsPx.ToDictionary();
            joints[Joint.WristLeft] = new[] { joints[Joint.WristLeft], joints[Joint.WristRight] }.MaxBy(px => px.X);
            return new Figure(joints);
        }

        var sound = FromSide.Film(Middle(Child));

        var analysis = Analyse(sound.ConvertAll(frame => frame with { Figures = [Invented(frame.Figures[0])] }));

        Assert.NotNull(Value(Analyse(sound), "synchrony_variance_hz2"));
        Assert.Null(Value(analysis, "synchrony_variance_hz2"));
        Assert.Equal(
            Value(analysis, "leg_frequency_hz.right")!.Value,
            Value(analysis, "arm_frequency_hz.right")!.Value,
            0.03
        );
        Assert.Contains("left arm is left out", analysis.Verdict!.Reasons[0], StringComparison.Ordinal);
    }

    [Fact]
    public void A_glitch_of_two_frames_anywhere_exchanges_no_sound_frame()
    {
        static bool IsOfLeg(Joint joint) => Anatomy.Sides.Any(side => side.Leg().Contains(joint));
        var sound = new VirtualCamera(90).Film(Middle(Child, seconds: 3));
        var soundDeg = Analyse(sound).Angles!.LeftLegDeg!;
        for (var at = 30; at < 60; at++)
        {
            var snapped = sound[at].Figures[0].JointsPx.ToDictionary();
            snapped[Joint.AnkleRight] = snapped[Joint.AnkleLeft];
            snapped[Joint.KneeRight] = snapped[Joint.KneeLeft];
            var swapped = sound[at + 1]
                .Figures[0]
                .JointsPx.ToDictionary(
                    joint => IsOfLeg(joint.Key) ? joint.Key.Mirror() : joint.Key,
                    joint => joint.Value
                );
            List<VideoFrame> frames = [.. sound];
            frames[at] = sound[at] with { Figures = [new Figure(snapped)] };
            frames[at + 1] = sound[at + 1] with { Figures = [new Figure(swapped)] };

            var mendedDeg = Analyse(frames).Angles!.LeftLegDeg!;

            Assert.Equal(soundDeg[..at], mendedDeg[..at]);
            Assert.Equal(soundDeg[(at + 2)..], mendedDeg[(at + 2)..]);
        }
    }

    [Fact]
    public void A_figure_upside_down_or_with_legs_that_jump_about_is_no_walker()
    {
        var random = new Random(1);
        var walk = FromSide.Film(Middle(Child));
        Figure Changed(Figure figure, Func<Joint, Vector2, Vector2> change) =>
            new(figure.JointsPx.ToDictionary(joint => joint.Key, joint => change(joint.Key, joint.Value)));
        Vector2 Jumping(Joint joint, Vector2 px) =>
            joint is Joint.AnkleLeft or Joint.AnkleRight ? px with { X = px.X + random.Next(-60, 60) } : px;

        var upsideDown = walk.ConvertAll(frame => frame with { Figures = [Changed(frame.Figures[0], (_, px) => -px)] });
        var jumping = walk.ConvertAll(frame => frame with { Figures = [Changed(walk[0].Figures[0], Jumping)] });

        Assert.Empty(Analyse(upsideDown).Walkers);
        Assert.Empty(Analyse(jumping).Walkers);
    }

    [Fact]
    public void Uneven_times_give_the_step_times_of_even_ones()
    {
        var random = new Random(1);
        var even = FromSide.Film(Middle(Child));

        var uneven = Analyse(even.FindAll(_ => random.NextDouble() > 0.25));

        Assert.Equal(Value(Analyse(even), "step_time_s.left")!.Value, Value(uneven, "step_time_s.left")!.Value, 0.01);
    }

    [RecordingsFact]
    public void The_ghost_is_nobody_and_the_glitch_changes_no_figure()
    {
        VideoAnalysis Of(string name) =>
            Analyse(KeypointFiles.Read([Repository.Recording($"faults/{name}.json")], 30, Assert.Fail));

        var glitched = Of("two-frame-swap");

        Assert.Empty(Of("ghost").Walkers);
        Assert.Equal(Quality.Good, glitched.Verdict!.Quality);
        Assert.All(Of("two-frame-swap-clean").Measures.Zip(glitched.Measures), pair =>
            Assert.Equal(pair.First.Value ?? -1, pair.Second.Value ?? -1, 0.05)
        );
    }

    /// <summary>The steady middle of the first pass.</summary>
    private static List<(double TimeS, Skeleton Skeleton)> Middle(SimulatedWalkway simulation, double seconds = 6)
    {
        var walk = new List<(double TimeS, Skeleton Skeleton)>();
        for (var i = 0; i < seconds * VirtualCamera.RateHz; i++)
        {
            var timeS = ((simulation.PassDurationS - seconds) / 2) + (i / VirtualCamera.RateHz);
            var pose = simulation.TruePose(WalkwayTime.FromSeconds(timeS));
            var skeleton = default(Skeleton);
            foreach (var joint in Anatomy.Joints)
            {
                skeleton[joint] = new JointReading(pose[joint].PositionM, JointConfidence.High);
            }

            walk.Add((timeS, skeleton));
        }

        return walk;
    }

    private static VideoAnalysis Analyse(List<VideoFrame> frames) =>
        VideoAnalysis.Of(frames, VirtualCamera.RateHz, ModelFile.Load("default"));

    private static double? Value(VideoAnalysis analysis, string path) =>
        analysis.Measures.Single(measure => measure.Path == path).Value;
}
