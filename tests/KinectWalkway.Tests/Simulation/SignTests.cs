using System.Globalization;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Trials;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Simulation;

public sealed class SignTests
{
    private const string LeastKnee = "least_stance_knee_deg";
    private const string PeakKnee = "peak_knee_flexion_deg";
    private const string Dorsiflexion = "peak_stance_dorsiflexion_deg";
    private const string FootAtStrike = "foot_at_strike_deg";

    [Theory]
    [InlineData(GaitKind.Crouched, 10, LeastKnee, 10)]
    [InlineData(GaitKind.Crouched, 50, LeastKnee, 50)]
    [InlineData(GaitKind.Jump, 0, Dorsiflexion, 0)]
    [InlineData(GaitKind.Jump, 25, Dorsiflexion, -25)]
    [InlineData(GaitKind.Equinus, 0, Dorsiflexion, 0)]
    [InlineData(GaitKind.Equinus, 30, Dorsiflexion, -30)]
    [InlineData(GaitKind.Hyperextension, 5, LeastKnee, -5)]
    [InlineData(GaitKind.Hyperextension, 30, LeastKnee, -30)]
    public void A_legs_true_figure_is_the_severity(GaitKind gait, double severityDeg, string key, double expectedDeg)
    {
        Assert.All(Enum.GetValues<WalkerKind>(), walker =>
        {
            var figures = Figures(
                new()
                {
                    Gait = gait,
                    SeverityDeg = severityDeg,
                    Walker = walker,
                }
            );
            Assert.Equal(expectedDeg, figures[(key, Side.Right)], tolerance: 1);
        });
    }

    [Theory]
    [InlineData(5)]
    [InlineData(35)]
    public void A_stiff_knee_loses_its_severity_and_swings_outward(double severityDeg)
    {
        var figures = Figures(
            new()
            {
                Gait = GaitKind.StiffKnee,
                SeverityDeg = severityDeg,
                AffectedSide = Side.Left,
            }
        );

        Assert.Equal(severityDeg, figures[(PeakKnee, Side.Right)] - figures[(PeakKnee, Side.Left)], tolerance: 1);
        Assert.True(figures[("circumduction_m", Side.Left)] > figures[("circumduction_m", Side.Right)] + 0.01);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(40)]
    public void The_trunk_sways_by_its_severity(double severityDeg)
    {
        var figures = Figures(new() { Gait = GaitKind.TrunkSway, SeverityDeg = severityDeg });

        Assert.Equal(severityDeg, figures[("trunk_sway_deg", null)], tolerance: 1);
    }

    [Fact]
    public void A_typical_walker_has_the_figures_of_typical_people_both_ways()
    {
        var figures = Figures(new() { Passes = 2 });

        Assert.All(Anatomy.Sides, side =>
        {
            Assert.InRange(figures[("knee_at_strike_deg", side)], -5, 14);
            Assert.InRange(figures[(LeastKnee, side)], -7, 9);
            Assert.InRange(figures[(PeakKnee, side)], 49, 72);
            Assert.InRange(figures[("shank_in_midstance_deg", side)], 3, 19);
            Assert.InRange(figures[(FootAtStrike, side)], 4, 32);
            Assert.InRange(figures[(Dorsiflexion, side)], 5, 24);
        });
        Assert.InRange(figures[("trunk_lean_deg", null)], 0, 4);
    }

    [Fact]
    public void The_knee_tells_jump_gait_from_equinus_and_a_named_leg_spares_the_other()
    {
        var jump = Figures(new() { Gait = GaitKind.Jump });
        var equinus = Figures(new() { Gait = GaitKind.Equinus, AffectedSide = Side.Left });

        Assert.All(Anatomy.Sides, side => Assert.InRange(jump[(LeastKnee, side)], 20, 30));
        Assert.All(Anatomy.Sides, side => Assert.InRange(jump[(FootAtStrike, side)], -30, -10));
        Assert.InRange(equinus[(LeastKnee, Side.Left)], -1, 9);
        Assert.InRange(equinus[(PeakKnee, Side.Left)], 49, 72);
        Assert.InRange(equinus[(FootAtStrike, Side.Left)], -30, -10);
        Assert.InRange(equinus[(FootAtStrike, Side.Right)], 4, 32);
    }

    [Theory]
    [InlineData(GaitKind.Typical, 10, "have a severity")]
    [InlineData(GaitKind.Equinus, 31, "from 0 to 30°")]
    [InlineData(GaitKind.TrunkSway, double.NaN, "from 5 to 40°")]
    public void A_severity_that_the_gait_cannot_have_is_refused(GaitKind gait, double severityDeg, string cause)
    {
        var refusal = Assert.Throws<BadInputException>(() => Figures(new() { Gait = gait, SeverityDeg = severityDeg }));

        Assert.Contains(cause, refusal.Message);
    }

    [Fact]
    public void A_recording_by_markers_is_a_labelled_trial_with_heels_and_its_true_figures()
    {
        using var folder = new ScratchFolder();
        var simulation = new SimulatedWalkway(new() { Gait = GaitKind.Hyperextension });
        SimulatedRecording.Write(simulation, folder.Path, measuredBy: MeasuredBy.Markers);

        var trial = Assert.Single(TrialFolders.Read([folder.Path], null, new ReadOptions()));
        var skeleton = SkeletonFile.Read(folder["markers.csv"]).First().Bodies[0].Skeleton;
        var rows = File.ReadAllLines(folder["truth.csv"]).Select(line => line.Split(',')).ToList();
        var column = Array.IndexOf(rows[0], LeastKnee);

        Assert.Equal(simulation.TrueEvents.Count(), trial.Labels.Count);
        Assert.True(skeleton[Joint.HeelLeft].IsSeen);
        Assert.Equal(["side", "L", "R"], rows.Select(row => row[0]));
        Assert.Equal(-15, double.Parse(rows[2][column], CultureInfo.InvariantCulture), tolerance: 1);
        Assert.Equal(["markers"], WalkFolders.Tables(folder.Path).Keys);
    }

    private static IReadOnlyDictionary<(string Key, Side? Side), double> Figures(SimulationOptions options) =>
        new SimulatedWalkway(options).TrueFigures;
}
