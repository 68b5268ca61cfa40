using System.Globalization;
using System.Text;
using Dapper;
using KinectWalkway.Clinic.Exporting;
using KinectWalkway.Core;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;
using KinectWalkway.Documents.Results;
using KinectWalkway.Formats.Exports;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Records;

namespace KinectWalkway.Tests.Records;

public sealed class WalkExportTests : IDisposable
{
    private const string Private = "confidential";

    private readonly ScratchStore _scratch = new();
    private readonly ScratchFolder _folder = new();
    private readonly WalkResult _walk;

    public WalkExportTests()
    {
        _scratch.Record.AddParticipant(new("P1") { Group = Private });
        _scratch.Record.StartSession("P1");
        _scratch.Deliver(_scratch.Walk(), "k2");
        var id = _scratch.Record.ListWalks()[0].Id;
        _scratch.Record.AddWalkNote(id, Private);
        _walk = _scratch.Record.GetResult(id);
    }

    public void Dispose()
    {
        _scratch.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void No_format_holds_more_of_the_participant_than_the_code()
    {
        foreach (var format in Enum.GetValues<ExportFormat>())
        {
            _scratch.Record.Export(_walk, format, _folder[$"new/{format}"]);

            var files = Directory.GetFiles(_folder[$"new/{format}"], "*", SearchOption.AllDirectories);
            Assert.NotEmpty(files);
            Assert.All(files, file =>
                Assert.DoesNotContain(Private, File.ReadAllText(file, Encoding.Latin1), StringComparison.Ordinal)
            );
        }
    }

    [Theory]
    [InlineData("k1", "k2", "k3")]
    [InlineData("k2", "k1", "k3")]
    [InlineData("k3", "k2", "k1")]
    [Slow]
    public void Analysing_an_export_gives_its_result_exactly_whichever_backlog_came_first(params string[] sensorIds)
    {
        // The sensors expose at different instants, and the first to deliver sets those at which the walk is fused.
        const double ExposureLagS = 0.011;
        using var scratch = new ScratchStore();
        var start = scratch.Walk();
        foreach (var (i, sensorId) in sensorIds.Index())
        {
            scratch.Deliver(start.PlusSeconds(i * ExposureLagS), sensorId);
        }

        var stored = scratch.Record.GetResult(Assert.Single(scratch.Record.ListWalks()).Id);
        scratch.Record.Export(stored, ExportFormat.Csv, _folder["export"]);
        var recording = new Recording(
            Directory.GetFiles(_folder["export/raw"]),
            CalibrationFile.Read(_folder["export/calibration.json"]),
            ModelFile.Load(_folder["export/model.json"]),
            rateHz: null,
            warn: Assert.Fail
        );
        ResultWriter.Write(_folder["again"], recording.Walks());

        foreach (var name in ResultWriter.FileNames)
        {
            Assert.Equal(File.ReadAllText(_folder[$"export/{name}"]), File.ReadAllText(_folder[$"again/{name}"]));
        }
    }

    [Fact]
    public void A_failed_export_leaves_everything_as_it_was()
    {
        _folder.Write("blocked/events.csv", "old");
        _folder.Write("blocked/raw", "a file where a folder is needed");
        _folder.Write("used/raw/k9.csv", "another walk's");
        var before = Entries();

        Assert.Throws<BadInputException>(() => _scratch.Record.Export(_walk, ExportFormat.Csv, _folder["blocked"]));
        Assert.Throws<BadInputException>(() => _scratch.Record.Export(_walk, ExportFormat.Csv, _folder["used"]));
        var frameless = _walk with { Walk = _walk.Walk with { Frames = [] } };
        Assert.Throws<BadInputException>(() =>
            _scratch.Record.Export(frameless, ExportFormat.Bids, _folder["new/deep"])
        );

        Assert.Equal(before, Entries());
        Assert.Equal("old", File.ReadAllText(_folder["blocked/events.csv"]));
    }

    private List<string> Entries() =>
        [
            .. Directory
                .GetFileSystemEntries(_folder.Path, "*", SearchOption.AllDirectories)
                .Order(StringComparer.Ordinal),
        ];

    [Fact]
    public void A_bids_session_lists_each_walk_once_with_its_condition_and_the_wall_time_of_its_first_sample()
    {
        using var scratch = new ScratchStore();
        using var dataset = new ScratchFolder();
        scratch.StartSession("P1");
        scratch.Deliver(scratch.Walk(), "k2");
        scratch.Record.ChooseCondition("barefoot");
        scratch.Deliver(scratch.Walk(), "k2");

        // As if walkway time had begun under a wall clock that was three hours slow.
        scratch.Store.Write(db => db.Execute("UPDATE walks SET recorded_at = recorded_at + 3 * 3600 * 1000000"));
        var results = scratch.Record.ListWalks().Select(walk => scratch.Record.GetResult(walk.Id)).ToList();
        foreach (var result in results.Append(results[0]))
        {
            scratch.Record.Export(result, ExportFormat.Bids, dataset.Path);
        }

        var table = Assert.Single(Directory.GetFiles(dataset.Path, "*_scans.tsv", SearchOption.AllDirectories));
        var rows = File.ReadAllLines(table).Select(line => line.Split('\t')).ToList();
        Assert.Equal(["condition", "n/a", "barefoot"], rows.Select(row => row[2]));
        Assert.True(File.Exists(Path.Combine(Path.GetDirectoryName(table)!, rows[2][0])));
        var acquiredS = DateTimeOffset.Parse(rows[2][1], CultureInfo.InvariantCulture).ToUnixTimeMilliseconds() / 1e3;
        var onsetS = new SampledWalk(results[1].Walk, "w", "").Events[0].Time.Seconds;
        Assert.Equal(results[1].Walk.Events[0].Time.Seconds + (3 * 3600), acquiredS + onsetS, 0.002);
    }
}
