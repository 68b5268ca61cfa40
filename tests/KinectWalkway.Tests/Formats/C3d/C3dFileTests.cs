using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Documents.Trials;
using KinectWalkway.Formats.C3d;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Tests.Formats.MarkerLabs;

namespace KinectWalkway.Tests.Formats.C3d;

public sealed class C3dFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly List<string> _warnings = [];

    private ReadOptions Options => new() { OnWarning = warning => _warnings.Add(warning.Message) };

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Any_points_come_back_from_every_processor_and_storage()
    {
        var random = new Random(1);
        for (var run = 0; run < 30; run++)
        {
            Vector3? Point() =>
                random.Next(5) == 0
                    ? null
                    : new Vector3(random.Next(-9000, 9000), random.Next(-9000, 9000), random.Next(1, 2000)) / 2;
            string[] labels = [.. Enumerable.Range(0, random.Next(1, 40)).Select(i => $"M{i}")];
            var trial = new MarkerTrial(
                labels,
                [.. Enumerable.Range(0, random.Next(1, 20)).Select(_ => labels.Select(_ => Point()).ToArray())]
            );

            var file = C3dFile.Open(
                Save(
                    "a.c3d",
                    new LaboratoryC3d(84 + (run % 3), run % 2 == 0 ? 0.5f : -0.5f, random.Next(50)).Write(trial)
                )
            );

            var frames = file.Frames(new ReadFaults("")).ToList();
            Assert.Equal(labels, file.Labels);
            Assert.Equal(trial.Frames, frames.Select(frame => frame.Points));
            Assert.Equal(3, frames[0].TimeS);
        }
    }

    [Fact]
    public void A_VAX_float_has_its_published_bytes() => Assert.Equal(1, C3dProcessor.Dec.Real([0x80, 0x40, 0, 0]));

    [Fact]
    public void A_file_is_known_by_its_content_and_one_cut_short_gives_what_it_has()
    {
        var path = Save("walk.dat", new LaboratoryC3d().Write(MarkerTrial.Of(20).ZUp())[..^10]);

        var frames = SkeletonFile.Read(path, Options).ToList();

        Assert.Equal(19, frames.Count);
        Assert.InRange(
            Vector3.Distance(
                MarkerTrial.TrueM(0, Joint.FootLeft),
                frames[0].Bodies[0].Skeleton[Joint.FootLeft].PositionM
            ),
            0,
            1e-5
        );
        Assert.Contains("cut short after 19 of its 20 frames", Assert.Single(_warnings));
    }

    [Fact]
    public void A_folder_of_files_gives_trials_whose_events_the_detector_finds()
    {
        var trial = MarkerTrial.Of(350).Moved(mm => new Vector3(-mm.Z, 4000 - mm.X, mm.Y));
        var croppedAway = trial.Events[0] with { Time = MarkerTrial.TimeOf(-100) };
        Save("walk.C3D", new LaboratoryC3d(processor: 85).Write(trial, [croppedAway, .. trial.Events], subject: "Kim"));
        Save("standing.c3d", new LaboratoryC3d().Write(trial, events: []));

        var read = Assert.Single(TrialFolders.Read([_folder.Path], tableName: null, Options));

        Assert.Equal(("Kim", false, trial.Events.Count), (read.Subject, read.IsGapless, read.Labels.Count));
        Assert.Equal(1, Walking.ShareFound(trial.Events, read.Labels, toleranceS: 1e-5));
        Assert.Equal(
            1,
            Walking.ShareFound(
                read.Labels.Skip(2).SkipLast(2),
                Walking.Messages(read.Inputs, read.Calibration).Events(),
                toleranceS: 0.05
            )
        );
        Assert.Contains("standing.c3d", Assert.Single(_warnings));
        Assert.Throws<BadInputException>(() => TrialFolders.Read([_folder["standing.c3d"]], tableName: null, Options));
    }

    [Fact]
    public void Events_in_the_header_serve_where_the_group_has_none()
    {
        var bytes = new LaboratoryC3d().Write(MarkerTrial.Of(5));
        bytes[bytes.AsSpan().IndexOf("EVENT"u8)] = (byte)'X';
        bytes[300] = 1;
        BitConverter.GetBytes(3.25f).CopyTo(bytes, 304);
        "RTO "u8.CopyTo(bytes.AsSpan(396));

        var label = Assert.Single(C3dEvents.Read(C3dFile.Open(Save("old.c3d", bytes)), subject: null, Assert.Fail));

        Assert.Equal((3.25, Side.Right), (label.Time.Seconds, label.Side));
    }

    [Fact]
    public void Damaged_files_are_refused_or_read_soundly() =>
        Mutations.RunInPlace(new LaboratoryC3d().Write(MarkerTrial.Of(4), MarkerTrial.Of(100).Events), bytes =>
        {
            SoundFrames.Check(_folder["a.c3d"], bytes);
            C3dEvents.Read(C3dFile.Open(_folder["a.c3d"]), subject: null, _warnings.Add);
        });

    private string Save(string name, byte[] bytes)
    {
        File.WriteAllBytes(_folder[name], bytes);
        return _folder[name];
    }
}
