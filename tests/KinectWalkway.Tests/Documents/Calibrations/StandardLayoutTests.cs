using System.Numerics;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Documents.Calibrations;

public sealed class StandardLayoutTests(ITestOutputHelper output)
{
    private static readonly Vector3 Ankle = new(0, 0.07f, 0);

    [Theory]
    [InlineData(StandardLayouts.AzureName)]
    [InlineData(StandardLayouts.AlternatingName)]
    public void An_Azure_layout_sees_the_legs_over_10_m_with_overlaps_of_at_least_70_cm(string name)
    {
        Vector3[] corners = [new(0, 0, -0.15f), new(0, 0, 0.15f), new(0, 1.1f, -0.15f), new(0, 1.1f, 0.15f)];
        AssertCovers(StandardLayouts.Find(name)!, DepthMode.NarrowUnbinned, corners, leastOverlapM: 0.7);
    }

    [Theory]
    [InlineData(StandardLayouts.AzureName)]
    [InlineData(StandardLayouts.AlternatingName)]
    public void An_Azure_layout_sees_a_tall_person_whole_at_each_hand_over(string name)
    {
        Vector3[] corners = [new(0, 0, -0.15f), new(0, 0, 0.15f), new(0, 1.9f, -0.15f), new(0, 1.9f, 0.15f)];

        var stretches = Stretches(StandardLayouts.Find(name)!, DepthMode.NarrowUnbinned, corners);

        output.WriteLine(string.Join(" ", stretches));
        Assert.InRange(LeastOverlapM(stretches), 0.15, 1);
    }

    [Theory]
    [InlineData(StandardLayouts.AzureName)]
    [InlineData(StandardLayouts.AlternatingName)]
    public void The_ankles_overlap_by_half_a_metre_with_each_tripod_up_to_10_cm_out_in_every_direction(string name)
    {
        var stretches = ToleratedStretches(StandardLayouts.Find(name)!, panDeg: 0);

        Assert.InRange(LeastOverlapM(stretches), 0.5, 1);
        Assert.InRange(stretches[^1].ToM - stretches[0].FromM, 9.8, 11);
    }

    [Theory]
    [InlineData(StandardLayouts.AzureName)]
    [InlineData(StandardLayouts.AlternatingName)]
    public void There_is_no_hole_if_those_tripods_are_also_turned_by_2_degrees(string name) =>
        Assert.InRange(LeastOverlapM(ToleratedStretches(StandardLayouts.Find(name)!, panDeg: 2)), 0.2, 1);

    [Fact]
    public void In_the_layout_of_the_first_release_the_feet_overlap_by_only_30_cm() =>
        Assert.Equal(
            0.3,
            LeastOverlapM(Stretches(StandardLayouts.FirstRelease, DepthMode.NarrowUnbinned, [Ankle])),
            0.05
        );

    /// <summary>The half widths are those of a real frame's valid pixels, for a level sensor 1.0 m up.</summary>
    [Theory]
    [InlineData(2.6, 0, 1.50)]
    [InlineData(2.9, 0, 1.75)]
    [InlineData(3.2, 0, 1.98)]
    [InlineData(2.6, 1.9, 1.55)]
    [InlineData(2.9, 1.9, 1.78)]
    [InlineData(3.2, 1.9, 2.03)]
    [InlineData(2.6, 1, 2.0)]
    public void The_narrow_view_is_the_hexagon_of_a_real_frame(float distanceM, float heightM, float halfWidthM)
    {
        var level = StandardLayouts.Default.Sensors[0].ToWalkway with { TranslationM = new(5, 1, -distanceM) };

        var stretches = Stretches(new([new("k", level)]), DepthMode.NarrowBinned, [new(0, heightM, 0)]);

        Assert.Equal(halfWidthM, (stretches[0].ToM - stretches[0].FromM) / 2, 0.04);
    }

    [Fact]
    public void The_papers_layout_sees_the_pelvis_over_10_m_with_a_Kinect_v2_but_has_holes_with_an_Azure_Kinect()
    {
        Vector3[] pelvis = [new(0, 0.8f, 0)];
        AssertCovers(StandardLayouts.Paper, DepthMode.KinectV2, pelvis, leastOverlapM: 0.45);

        var stretches = Stretches(StandardLayouts.Paper, DepthMode.NarrowUnbinned, pelvis);
        Assert.True(stretches[0].ToM < stretches[1].FromM);
    }

    [Theory]
    [InlineData(0, 0, 3.8, true)]
    [InlineData(0, 0, 3.9, false)]
    [InlineData(0, 0, 0.4, false)]
    [InlineData(0, 0, -2, false)]
    [InlineData(1.5, -0.2, 2, true)]
    [InlineData(1.5, 0.8, 2, false)]
    [InlineData(-1.6, 0, 2, false)]
    [InlineData(0, 1.3, 2, false)]
    public void The_narrow_mode_sees_within_its_angles_and_rated_range(float x, float y, float z, bool isSeen) =>
        Assert.Equal(isSeen, DepthMode.NarrowUnbinned.Sees(new Vector3(x, y, z)));

    private static List<(float FromM, float ToM)> Stretches(
        WalkwayCalibration layout,
        DepthMode mode,
        Vector3[] points
    ) =>
        [
            .. from sensor in layout.Sensors
            let toSensor = sensor.ToWalkway.Inverse()
            let seen = Enumerable
                .Range(-200, 1400)
                .Select(cm => cm / 100f)
                .Where(x => points.All(point => mode.Sees(toSensor.Apply(point with { X = x }))))
            select (seen.Min(), seen.Max()),
        ];

    private static float LeastOverlapM(List<(float FromM, float ToM)> stretches) =>
        stretches.Zip(stretches.Skip(1)).Min(pair => pair.First.ToM - pair.Second.FromM);

    /// <summary>Where each sensor sees the ankles from every corner of its tolerance.</summary>
    private List<(float FromM, float ToM)> ToleratedStretches(WalkwayCalibration layout, float panDeg)
    {
        int[] signs = [-1, 1];
        List<(float FromM, float ToM)> stretches = [];
        foreach (var sensor in layout.Sensors)
        {
            var corners =
                from along in signs
                from up in signs
                from back in signs
                from pan in signs
                select sensor.Misplaced(0.1f * along, 0.1f * up, 0.1f * back, panDeg * pan);
            var seen = Stretches(new([.. corners]), DepthMode.NarrowUnbinned, [Ankle]);
            stretches.Add((seen.Max(stretch => stretch.FromM), seen.Min(stretch => stretch.ToM)));
        }

        output.WriteLine(string.Join(" ", stretches));
        return stretches;
    }

    private void AssertCovers(WalkwayCalibration layout, DepthMode mode, Vector3[] points, double leastOverlapM)
    {
        var stretches = Stretches(layout, mode, points);
        output.WriteLine(string.Join(" ", stretches));
        Assert.True(stretches[0].FromM <= 0 && stretches[^1].ToM >= 10);
        Assert.All(stretches.Zip(stretches.Skip(1)), pair =>
            Assert.True(pair.First.ToM - pair.Second.FromM >= leastOverlapM)
        );
    }
}
