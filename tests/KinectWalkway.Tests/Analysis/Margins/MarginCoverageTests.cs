using KinectWalkway.Analysis;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Training;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.References;
using KinectWalkway.Documents.Trials;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Simulation;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Analysis.Margins;

/// <summary>The output of these tests is the table of margins in docs/measures.md.</summary>
public sealed class MarginCoverageTests(ITestOutputHelper output)
{
    /// <summary>A margin is for 95%. The figures of one walk err together, so a sample of walks may give less.</summary>
    private const double MinCovered = 0.9;

    [RecordingsFact]
    public void Two_rows_of_real_sensors_agree_within_their_margins()
    {
        var check = new MarginCheck();
        foreach (var name in Walking.RealWalkNames())
        {
            if (
                Usable(Walking.RealWalk(name).Walks()) is { } left
                && Usable(Walking.RealWalk(name, row: Walking.RightRow).Walks()) is { } right
            )
            {
                check.AgainstOtherRow(left, right);
            }
        }

        check.Print(output);
        Assert.InRange(check.Covered, MinCovered, 1);
    }

    [RecordingsFact]
    public void Noisy_laboratory_trials_are_within_their_margins_of_the_clean_ones()
    {
        var check = new MarginCheck();
        foreach (var (noisy, clean) in Trials("noisy.csv").Zip(Trials("clean.csv")))
        {
            if (Usable(WalksOf(noisy)) is { } measured && Usable(WalksOf(clean)) is { } truth)
            {
                check.AgainstTruth(measured, truth);
            }
        }

        check.Print(output);
        Assert.InRange(check.Covered, MinCovered, 1);
    }

    [Fact]
    public void Simulated_walks_are_within_their_margins_of_the_true_poses_and_events()
    {
        var check = new MarginCheck();
        GaitKind[] gaits = [GaitKind.Typical, GaitKind.ToeWalking, GaitKind.Hemiplegic, GaitKind.Crouched];
        foreach (var gait in gaits)
        {
            for (var seed = 101; seed <= 108; seed++)
            {
                var layout = StandardLayouts.Find(
                    seed % 2 == 0 ? StandardLayouts.AzureName : StandardLayouts.AlternatingName
                )!;
                var walker = seed <= 106 ? WalkerKind.Child : WalkerKind.Adult;
                var simulation = new SimulatedWalkway(
                    new()
                    {
                        Seed = seed,
                        Gait = gait,
                        Layout = layout,
                        Walker = walker,
                    }
                );
                foreach (var walk in simulation.Walks())
                {
                    check.AgainstTruth(walk.Analyse(), Truth(simulation, walk).Analyse());
                }
            }
        }

        check.Print(output);
        Assert.InRange(check.Covered, MinCovered, 1);
    }

    private static WalkAnalysis? Usable(IEnumerable<Walk> walks) =>
        walks.Select(walk => walk.Analyse()).Where(analysis => analysis.IsUsable).MaxBy(analysis => analysis.StepsUsed);

    private static IReadOnlyList<LabelledTrial> Trials(string table) =>
        TrialFolders.Read([Repository.Recording("labelled")], table, new ReadOptions());

    private static IEnumerable<Walk> WalksOf(LabelledTrial trial) =>
        Pipeline.Walks(trial.Inputs, new PipelineOptions(trial.Calibration, Walking.Model));

    /// <summary>The same stretch of the same walk, with every joint and event where it really was.</summary>
    private static Walk Truth(SimulatedWalkway simulation, Walk walk)
    {
        var labels = simulation.TrueEvents.ToList();
        GaitEvent Exact(GaitEvent found) =>
            found with
            {
                Time = labels
                    .Where(label => label.Side == found.Side && label.Kind == found.Kind)
                    .MinBy(label => Math.Abs(label.Time.SecondsSince(found.Time)))!
                    .Time,
            };

        // The trust in each joint stays, so that the same cycles are chosen.
        var frames = walk.With(
            (frame, joint) => frame[joint] with { PositionM = simulation.TruePose(frame.Time)[joint].PositionM }
        ).Frames;
        List<GaitEvent> events = [.. walk.Events.Select(Exact)];
        var meter = StepMeter.Of(events, walk.Direction, frames);
        return walk with
        {
            Frames = frames,
            Events = events,
            Phases = meter.Phases,
            Steps = meter.Steps,
            Summary = SteadyWalking.Summarise(frames, meter.Steps, walk.Direction),
        };
    }
}
