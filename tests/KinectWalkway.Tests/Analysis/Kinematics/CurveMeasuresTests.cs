using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Documents.References;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Analysis.Kinematics;

public sealed class CurveMeasuresTests
{
    [Theory]
    [InlineData(GaitKind.Typical)]
    [InlineData(GaitKind.Crouched)]
    [InlineData(GaitKind.Jump)]
    [InlineData(GaitKind.Equinus)]
    [InlineData(GaitKind.StiffKnee)]
    [InlineData(GaitKind.Hyperextension)]
    [InlineData(GaitKind.TrunkSway)]
    public void Markers_give_each_true_figure_within_its_margin(GaitKind kind)
    {
        var simulation = new SimulatedWalkway(new() { Gait = kind, Passes = 2 });

        var gait = SessionAnalysis.Of(simulation.MarkerWalks().Select(walk => walk.Analyse()));

        Assert.All(simulation.TrueFigures, truth =>
        {
            var measure = gait.Find(truth.Key.Key, truth.Key.Side)!;
            Assert.Equal(truth.Value, measure.Value!.Value, measure.Margin!.Value.Total);
        });
    }

    [Fact]
    public void An_equinus_keeps_its_true_angle_when_pooled_with_a_trial_without_heels()
    {
        var walk = new SimulatedWalkway(new() { Gait = GaitKind.Equinus, SeverityDeg = 20 }).MarkerWalks()[0];
        var withoutHeels = walk.With((frame, joint) => joint.IsHeel() ? default : frame[joint]).Analyse();

        Assert.Null(withoutHeels.Find(CurveMeasures.PeakStanceDorsiflexion.Key, Side.Left)!.Value);
        Assert.All(
            [
                [withoutHeels, walk.Analyse()],
                new[] { walk.Analyse(), withoutHeels },
            ],
            walks =>
                Assert.Equal(
                    -20,
                    SessionAnalysis.Of(walks).Find(CurveMeasures.PeakStanceDorsiflexion.Key, Side.Left)!.Value!.Value,
                    2.0
                )
        );
    }

    [Fact]
    public void A_trial_of_one_stride_gives_its_strikes_angles_and_no_speed_and_such_trials_pool()
    {
        var simulation = new SimulatedWalkway(new() { Gait = GaitKind.Crouched });
        var strikes = simulation.TrueEvents.Where(label => label.Kind == GaitEventKind.HeelStrike).ToList();
        Walk Trial(int first) =>
            Assert.Single(simulation.MarkerWalks(strikes[first].Time.Seconds, strikes[first + 2].Time.Seconds - 0.05));
        var side = strikes[11].Side;

        var one = Trial(10).Analyse();
        var pooled = SessionAnalysis.Of([one, Trial(14).Analyse(), Trial(18).Analyse()]);

        Assert.Equal(Quality.Doubtful, Trial(10).Verdict.Quality);
        Assert.Null(one.Find(Pace.SpeedKey)!.Value);
        Assert.Null(one.Find(CurveMeasures.PeakKnee.Key, side)!.Value);
        var knee = pooled.Find(CurveMeasures.KneeAtStrike.Key, side)!;
        Assert.Equal(3, knee.Count);
        Assert.Equal(simulation.TrueFigures[(knee.Key, side)], knee.Value!.Value, knee.Margin!.Value.Total);
        Assert.Contains(one.Judgement.Found, finding =>
            finding.Text.EndsWith("from 1 strike).", StringComparison.Ordinal)
        );
    }
}
