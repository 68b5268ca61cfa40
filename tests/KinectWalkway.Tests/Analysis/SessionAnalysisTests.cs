using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Signals;
using KinectWalkway.Clinic.Sessions;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Documents.References;
using KinectWalkway.Tests.Records;

namespace KinectWalkway.Tests.Analysis;

public class SessionAnalysisTests
{
    private static List<Walk> Walks => SimulatedWalks.Hemiplegic;

    [Fact]
    public void Steps_are_pooled_one_by_one()
    {
        var lengths = RunningStats.Of([
            .. Walks
                .SelectMany(walk => walk.Steps)
                .Where(step => step is { IsSteady: true, Side: Side.Left })
                .Select(step => step.LengthM)
                .OfType<double>(),
        ]);

        var session = SessionAnalysis.Of(Walks.Select(walk => walk.Analyse()));

        Assert.Equal(lengths.Mean!.Value, session.Find("step_length_m", Side.Left)!.Value!.Value, 1e-9);
        Assert.Equal(lengths.Sd!.Value, session.Find("step_length_sd_m", Side.Left)!.Value!.Value, 1e-9);
        var ankle = session.Shapes.Single(shape => shape.Curve == CurveCatalogue.Ankle && shape.Side == Side.Right);
        Assert.Equal(100, ankle.Fit!.Residuals.Length);
    }

    [Fact]
    public void An_unusable_walk_has_no_figures_and_changes_none()
    {
        var (usable, unusable) = (
            Walks[0].Analyse(),
            (Walks[1] with { Verdict = new Verdict(Quality.Unusable, []) }).Analyse()
        );

        var session = SessionAnalysis.Of([usable, unusable]);

        Assert.All(unusable.Measures.Concat(SessionAnalysis.Of([unusable]).Measures), measure =>
            Assert.Null(measure.Value)
        );
        Assert.Equal(
            usable.Measures.Select(measure => measure.Path),
            SessionAnalysis.Of([]).Measures.Select(measure => measure.Path)
        );
        Assert.All(usable.Measures.Zip(session.Measures), pair =>
            Assert.Equal(pair.First.Value ?? -1, pair.Second.Value ?? -1, 1e-9)
        );
    }

    [Fact]
    public void Portraits_are_never_joined_and_are_averaged_only_over_equal_cycle_counts()
    {
        var whole = SimulatedWalks.Typical[0].Analyse();
        var cut = (SimulatedWalks.Typical[0] with { Steps = [.. SimulatedWalks.Typical[0].Steps.Take(9)] }).Analyse();

        var session = SessionAnalysis.Of([whole, cut, whole]);

        Assert.InRange(cut.Portraits.CycleCount, 2, whole.Portraits.CycleCount - 1);
        Assert.Equal((whole.Portraits.CycleCount, 2), (session.PortraitCycles, session.PortraitWalks));
        Assert.Equal(whole.Find("thigh_drift_deg", Side.Left), session.Find("thigh_drift_deg", Side.Left));
    }

    [Fact]
    public void A_stored_walk_carries_its_analyses_and_counts_for_its_session_until_it_is_excluded()
    {
        using var scratch = new ScratchStore();
        var id = scratch.StartSession("P1");
        scratch.Deliver(scratch.Walk(), "k1", "k2", "k3");
        var walkId = scratch.Record.ListWalks().Single().Id;
        SessionWalks Read() => SessionWalks.Read(scratch.Record, id);

        var stored = System.Text.Json.Nodes.JsonNode.Parse(scratch.Record.GetResult(walkId).SummaryJson)!;
        var pooled = SessionAnalysis.Of(Read().Walks.Select(walk => walk.Analyse()));
        scratch.Record.ExcludeWalk(walkId);

        Assert.Equal(
            (double)stored["peak_knee_flexion_deg"]!["right"]!,
            pooled.Find("peak_knee_flexion_deg", Side.Right)!.Value!.Value,
            0.001
        );
        Assert.Empty(Read().Walks);
    }
}
