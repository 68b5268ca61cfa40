using System.Numerics;
using KinectWalkway.Analysis;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Simulation;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Core.Treadmills;

public sealed class TreadmillTests(ITestOutputHelper output) : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(WalkerKind.Adult, GaitKind.Typical)]
    [InlineData(WalkerKind.Child, GaitKind.Hemiplegic)]
    public void A_treadmill_gives_the_figures_of_the_same_walk_over_ground_within_wider_margins(
        WalkerKind walker,
        GaitKind gait
    )
    {
        var overGround = Steady(walker, gait);
        var expected = WalkAnalysis.Of(Assert.Single(Open(overGround, isOnTreadmill: false).Walks()));

        var walk = Assert.Single(Open(OnBelt(overGround), isOnTreadmill: true).Walks());

        var stored = WalkAnalysis.Of(walk.ToWire().ToCore());
        foreach (
            var (key, side) in new (string, Side?)[]
            {
                ("speed_m_s", null),
                ("step_length_m", Side.Left),
                ("step_length_m", Side.Right),
            }
        )
        {
            var measure = stored.Find(key, side)!;
            Assert.Equal(expected.Find(key, side)!.Value!.Value, measure.Value!.Value, measure.Margin!.Value.Total);
            Assert.InRange(measure.Margin.Value.Total / measure.Value.Value, 0.03, 0.1);
        }

        Assert.Contains(walk.Verdict.Reasons, reason => reason.StartsWith("On a treadmill", StringComparison.Ordinal));
    }

    [Fact]
    public void Stepping_in_place_is_named_with_the_flag()
    {
        var recording = Open(OnBelt(Steady()), isOnTreadmill: false);

        Assert.Empty(recording.Walks());
        Assert.Contains("--treadmill", recording.WhyNoWalk!.For(Audience.Terminal));
    }

    [Fact]
    public void A_walk_over_ground_is_no_treadmill() =>
        Assert.Contains(
            "stands still",
            Assert.Throws<BadInputException>(() => Open(Steady(), isOnTreadmill: true)).Message
        );

    [Fact]
    public void A_minute_gives_the_twenty_cycles_of_a_phase_portrait()
    {
        var frames = OnBelt(Steady(variability: 0));
        var strides = Open(frames, isOnTreadmill: true)
            .Walks()
            .Single()
            .Steps.Where(step => step.StrideTimeS is not null)
            .Take(6);
        var loop = (int)Math.Round(30 * 3 * strides.Average(step => step.StrideTimeS!.Value));
        var minute = Enumerable
            .Range(0, 1800)
            .Select(row => frames[row % loop] with { Time = WalkwayTime.FromSeconds(row / 30.0) });

        var walk = Assert.Single(Open([.. minute], isOnTreadmill: true).Walks());

        Assert.DoesNotContain(walk.Verdict.Reasons, reason => reason.Contains("walkway") || reason.Contains("floor"));
        Assert.Equal(20, WalkAnalysis.Of(walk).Portraits.CycleCount);
    }

    [Fact]
    public void A_camera_beside_the_belt_gives_a_doubtful_walk()
    {
        var toCamera = new RigidTransform(-Vector3.UnitX, -Vector3.UnitY, Vector3.UnitZ, new Vector3(0, 1, 2.5f));

        var walk = Assert.Single(
            Open(OnBelt(Steady()).ConvertAll(frame => frame.Moved(toCamera)), isOnTreadmill: true).Walks()
        );

        Assert.Equal(Quality.Doubtful, walk.Verdict.Quality);
        Assert.Contains("camera", walk.Verdict.Reasons[0]);
    }

    /// <summary>Prints the figures of docs/laboratory.md.</summary>
    [RecordingsFact]
    public void Real_walks_with_their_travel_taken_out_give_the_belt_within_its_margin()
    {
        foreach (var table in new[] { "lab.csv", "noisy.csv" })
        {
            var belts = Directory
                .GetDirectories(Repository.Recording("labelled"))
                .Select(trial => BeltError(Path.Combine(trial, table)))
                .OfType<(double Error, double Margin)>()
                .ToList();

            var errors = belts.ConvertAll(belt => belt.Error);
            var held = belts.Count(belt => Math.Abs(belt.Error) <= belt.Margin);
            output.WriteLine(
                $"{table}: {errors.Mean():P1} ± {errors.StandardDeviation():P1}; {held} of {belts.Count} held"
            );
            Assert.InRange(held, 0.95 * belts.Count, belts.Count);
            Assert.True(belts.Count >= 70, $"{belts.Count} walks");
        }
    }

    private static float PelvisX(SensorFrame frame) => frame.Bodies[0].Skeleton[Joint.Pelvis].PositionM.X;

    private static List<SensorFrame> Steady(
        WalkerKind walker = WalkerKind.Adult,
        GaitKind gait = GaitKind.Typical,
        double variability = 0.03
    ) => new SimulatedWalkway(
            new SimulationOptions
            {
                Walker = walker,
                Gait = gait,
                Variability = variability,
            }
        ).Table().FindAll(frame => PelvisX(frame) is > 1 and < 9);

    private static List<SensorFrame> OnBelt(List<SensorFrame> frames)
    {
        var perFrameM = (PelvisX(frames[^1]) - PelvisX(frames[0])) / (frames.Count - 1);
        return
        [
            .. frames.Select(
                (frame, row) =>
                    frame.Moved(
                        RigidTransform.Identity with
                        {
                            TranslationM = new Vector3(-1 - (row * perFrameM), 0, 0),
                        }
                    )
            ),
        ];
    }

    /// <summary>As shares of the true speed. Null where the trial has too few steps.</summary>
    private (double Error, double Margin)? BeltError(string path)
    {
        var frames = SkeletonFile.Read(path).Where(frame => frame.Bodies.Count > 0).ToList();
        var (_, speedMPerS) = MathNet.Numerics.Fit.Line(
            [.. frames.Select(frame => frame.Time.Seconds)],
            [.. frames.Select(frame => (double)PelvisX(frame))]
        );
        var onBelt = frames.ConvertAll(frame =>
            frame.Moved(
                RigidTransform.Identity with
                {
                    TranslationM = -(float)(speedMPerS * frame.Time.Seconds) * Vector3.UnitX,
                }
            )
        );
        try
        {
            var belt = Open(onBelt, isOnTreadmill: true).Walks().FirstOrDefault()?.Belt;
            return belt is { } found ? ((found.MPerS / Math.Abs(speedMPerS)) - 1, found.MarginShare) : null;
        }
        catch (BadInputException refusal) when (refusal.Message.Contains("too few steps"))
        {
            return null;
        }
    }

    private Recording Open(List<SensorFrame> frames, bool isOnTreadmill)
    {
        SkeletonTableWriter.Write(_folder["lab.csv"], frames);
        return new Recording(
            [_folder["lab.csv"]],
            null,
            Walking.Model,
            null,
            Assert.Fail,
            isOnTreadmill: isOnTreadmill
        );
    }
}
