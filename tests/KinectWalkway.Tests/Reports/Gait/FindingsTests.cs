using KinectWalkway.Analysis;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.References;
using KinectWalkway.Reports.Gait;
using KinectWalkway.Simulation;
using KinectWalkway.Tests.Analysis;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Reports.Gait;

public sealed class FindingsTests(ITestOutputHelper output)
{
    private const string NoDifference = "No difference between left and right";

    [Fact]
    public void A_small_typical_child_is_not_held_to_the_steps_of_a_larger_one()
    {
        var findings = Of(new SimulatedWalkway(new()).Walks());

        Assert.Collection(
            findings,
            speed => Assert.Contains("within the reference", speed),
            sides => Assert.StartsWith(NoDifference, sides)
        );
    }

    [Fact]
    public void The_shorter_step_is_named()
    {
        Assert.Contains(Of(SimulatedWalks.Hemiplegic), finding =>
            finding.StartsWith("The left step is shorter", StringComparison.Ordinal)
        );
        Assert.Contains(Of(SimulatedWalks.Hemiplegic.Select(walk => walk.Mirrored())), finding =>
            finding.StartsWith("The right step is shorter", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_crouch_shows_as_knees_that_stay_bent() =>
        Assert.Contains(
            "Each knee stays bent",
            string.Join(' ', Of(new SimulatedWalkway(new() { Gait = GaitKind.Crouched }).Walks()))
        );

    [Fact]
    public void A_reference_of_three_people_reassures_nobody()
    {
        var ranges = ShippedNorms.Child.Ranges.ToDictionary(pair => pair.Key, pair => pair.Value with { Subjects = 3 });
        var three = ShippedNorms.Child with { Subjects = 3, Ranges = ranges, Speeds = [] };
        string Against(GaitKind gait)
        {
            var walks = new SimulatedWalkway(new() { Gait = gait, Passes = 2 }).Walks();
            return string.Join(' ', Findings.Of(SessionAnalysis.Of(walks.Select(walk => walk.Analyse(three)))));
        }

        Assert.Contains("The left step is shorter", Against(GaitKind.StepTo));
        Assert.Contains("not judged: the reference has too few people", Against(GaitKind.Typical));
        Assert.DoesNotContain(NoDifference, Against(GaitKind.StepTo) + Against(GaitKind.Typical));
    }

    [RecordingsFact]
    public void Real_normal_walks_show_no_difference_and_a_stiff_knee_is_found()
    {
        Assert.All(["s01", "s02", "s03", "s08", "s09"], subject =>
            Assert.StartsWith(NoDifference, Of(Walking.RealWalk($"{subject}/normal-1").Walks())[^1])
        );

        // The far knee of this walk has a margin of over 20°.
        Assert.StartsWith("The knees are not fully judged", Of(Walking.RealWalk("s06/normal-1").Walks())[^1]);
        Assert.Contains(
            "The right knee bends little",
            string.Join(' ', Of(Walking.RealWalk("s03/stiff_legged-1").Walks()))
        );
    }

    [RecordingsFact]
    public void Findings_on_the_knees_are_rare_in_real_normal_walks_and_usual_in_stiff_legged_ones()
    {
        Assert.InRange(ShareWithKneeFinding("normal"), 0, 0.05);
        Assert.InRange(ShareWithKneeFinding("stiff_legged"), 0.8, 1);
    }

    /// <summary>Each walk and row of sensors is taken alone.</summary>
    private double ShareWithKneeFinding(string gait)
    {
        var walks = (
            from name in Walking.RealWalkNames(gait)
            from row in new[] { Walking.LeftRow, Walking.RightRow }
            select string.Join(' ', Of(Walking.RealWalk(name, row: row).Walks()))
        ).ToList();
        string[] kneeFindings = ["bend unequally", "bends little", "stays bent"];
        var found = walks.Count(text => kneeFindings.Any(text.Contains));
        output.WriteLine($"{gait}: {found} of {walks.Count} with a finding on the knees");
        return found / (double)walks.Count;
    }

    private static IReadOnlyList<string> Of(IEnumerable<Walk> walks) =>
        Findings.Of(SessionAnalysis.Of(walks.Select(walk => walk.Analyse())));
}
