using System.Globalization;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Formats.C3d;
using KinectWalkway.Formats.Exports;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Tests.Analysis;

namespace KinectWalkway.Tests.Formats.Exports;

public sealed class ExportTests : IDisposable
{
    private const int GapStart = 50;
    private const int GapFrames = 10;

    private static readonly Walk Whole = SimulatedWalks.Typical[1];
    private static readonly Walk Gapped = Whole with
    {
        Frames = [.. Whole.Frames.Take(GapStart), .. Whole.Frames.Skip(GapStart + GapFrames)],
    };
    private static readonly SampledWalk Sampled = new(Gapped, "w1-a", "P-01");

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("c3d")]
    [InlineData("trc")]
    public void Positions_and_gaps_read_back(string format)
    {
        (format == "c3d" ? (Action<string, SampledWalk>)C3dWriter.Write : TrcWriter.Write)(_folder["walk"], Sampled);

        var read = SkeletonFile
            .Read(_folder["walk"], new ReadOptions { OnWarning = warning => Assert.Fail(warning.Message) })
            .ToList();

        Assert.Equal(
            Enumerable.Range(GapStart, GapFrames),
            read.Index().Where(frame => frame.Item.Bodies.Count == 0).Select(frame => frame.Index)
        );
        Assert.All(Gapped.Frames.Zip(read.Where(frame => frame.Bodies.Count > 0)), pair =>
        {
            Assert.Equal(pair.First.Time.SecondsSince(Whole.Frames[0].Time), pair.Second.Time.Seconds, 2e-4);
            Assert.All(Anatomy.Joints.Where(joint => pair.First[joint].IsSeen), joint =>
                Assert.InRange(
                    (pair.First[joint].PositionM - pair.Second.Bodies[0].Skeleton[joint].PositionM).Length(),
                    0,
                    2e-5
                )
            );
        });
    }

    [Fact]
    public void A_long_walk_keeps_all_its_events_in_C3D()
    {
        var walk = Sampled.Walk;
        var events = Enumerable
            .Range(0, 600)
            .Select(i => walk.Events[i % 4] with { Time = walk.Start.PlusSeconds(0.28 * i) });
        C3dWriter.Write(_folder["walk.c3d"], new SampledWalk(walk with { Events = [.. events] }, "w1", "P1"));

        var labels = C3dEvents.Read(C3dFile.Open(_folder["walk.c3d"]), subject: null, Assert.Fail);

        Assert.Equal(600, labels.Count);
        Assert.Equal(0.28 * 599, labels[^1].Time.SecondsSince(labels[0].Time), 0.01);
    }

    [Fact]
    public void A_motion_file_has_the_knees_of_the_marker_file_at_the_same_times()
    {
        MotWriter.Write(_folder["walk.mot"], Sampled);

        var lines = File.ReadAllLines(_folder["walk.mot"]);
        var table = lines[(Array.IndexOf(lines, "endheader") + 1)..].Select(line => line.Split('\t')).ToList();
        var column = Array.IndexOf(table[0], "knee_angle_l");
        var errorsDeg = new List<double>();
        foreach (var (sample, row) in table.Skip(1).Index())
        {
            var thigh = Sampled.PositionM(sample, Joint.KneeLeft) - Sampled.PositionM(sample, Joint.HipLeft);
            var shank = Sampled.PositionM(sample, Joint.AnkleLeft) - Sampled.PositionM(sample, Joint.KneeLeft);
            if (thigh is { } upper && shank is { } lower)
            {
                var flexionDeg =
                    Whole.Direction
                    * double.RadiansToDegrees(Math.Atan2(upper.X, -upper.Y) - Math.Atan2(lower.X, -lower.Y));
                errorsDeg.Add(Math.Abs(double.Parse(row[column], CultureInfo.InvariantCulture) - flexionDeg));
            }
        }

        Assert.Contains($"nRows={table.Count - 1}", lines);
        Assert.Contains($"nColumns={table[0].Length}", lines);

        // The file's angles are smoothed. One frame late would be some 5°.
        Assert.InRange(Median.Of(errorsDeg.Where(double.IsFinite))!.Value, 0, 2);
    }

    [Fact]
    public void C3d_events_read_back_also_past_a_minute()
    {
        var walk = Whole with
        {
            Events = [.. Whole.Events, Whole.Events[0] with { Time = Whole.Frames[0].Time.PlusSeconds(61.5) }],
        };
        C3dWriter.Write(_folder["walk.c3d"], new SampledWalk(walk, "w1", ""));

        var labels = C3dEvents.Read(C3dFile.Open(_folder["walk.c3d"]), subject: null, Assert.Fail);

        var expected = walk.Events.Select(found => new EventLabel(
            found.Time.PlusSeconds(-Whole.Frames[0].Time.Seconds),
            found.Side,
            found.Kind
        ));
        Assert.Equal((walk.Events.Count, 1), (labels.Count, Walking.ShareFound(expected, labels, toleranceS: 1e-3)));
    }

    [Fact]
    public void Bids_has_a_column_for_each_channel_and_marks_the_gap()
    {
        BidsDataset.Add(_folder.Path, _folder.Path, Sampled, "s1-b", DateTimeOffset.UnixEpoch, "1.0");

        string[] Lines(string suffix) =>
            File.ReadAllLines(
                _folder[$"sub-P01/ses-s1b/motion/sub-P01_ses-s1b_task-walk_tracksys-kinectwalkway_acq-w1a_{suffix}.tsv"]
            );
        var motion = Lines("motion").Select(line => line.Split('\t')).ToList();
        Assert.All(motion, cells => Assert.Equal(Lines("channels").Length - 1, cells.Length));
        Assert.Equal("PELVIS_y\ty\tPOS\tPELVIS\tm\twalkway", Lines("channels")[2]);
        Assert.Equal(
            Whole.Frames[0][Joint.Pelvis].PositionM.Y,
            double.Parse(motion[0][1], System.Globalization.CultureInfo.InvariantCulture),
            1e-5
        );
        Assert.Equal(GapFrames, motion.Count(cells => cells.All(cell => cell == "n/a")));
        Assert.Equal(Whole.Events.Count + 1, Lines("events").Length);
    }

    [Fact]
    public void A_dataset_keeps_its_description_and_keeps_people_apart()
    {
        BidsDataset.Add(_folder.Path, _folder.Path, Sampled, "s1", DateTimeOffset.UnixEpoch, "1.0");
        _folder.Write("dataset_description.json", "edited");

        BidsDataset.Add(
            _folder.Path,
            _folder.Path,
            new SampledWalk(Whole, "w2", "../Ж1"),
            "s2",
            DateTimeOffset.UnixEpoch,
            "1.0"
        );

        Assert.Equal("edited", File.ReadAllText(_folder["dataset_description.json"]));
        Assert.True(Directory.Exists(_folder["sub-u04161"]));
        Assert.Throws<BadInputException>(() =>
            BidsDataset.Add(
                _folder.Path,
                _folder.Path,
                new SampledWalk(Whole, "w3", "P01"),
                "s3",
                DateTimeOffset.UnixEpoch,
                "1.0"
            )
        );
    }
}
