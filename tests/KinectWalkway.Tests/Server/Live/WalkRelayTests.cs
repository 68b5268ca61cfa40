using System.Text.Json.Nodes;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Cli.Output;
using KinectWalkway.Cli.Watching;
using KinectWalkway.Clinic.Reporting;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Records;
using KinectWalkway.Records.Importing;
using KinectWalkway.Server;
using KinectWalkway.Server.Ingest;
using KinectWalkway.Server.Live;
using KinectWalkway.Server.Publishing;
using KinectWalkway.Simulation;
using KinectWalkway.Tests.Records;
using Microsoft.Extensions.Logging.Abstractions;
using Wire = KinectWalkway.Protocol.V1;

namespace KinectWalkway.Tests.Server.Live;

/// <summary>Each walker's age and legs ask for different references, so only the age can give the expected one.</summary>
public sealed class WalkRelayTests : IDisposable
{
    private readonly ScratchStore _scratch = new();

    private ClinicalRecord Record => _scratch.Record;

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(WalkerKind.Adult, 2015, "child")]
    [InlineData(WalkerKind.Child, 1990, "adult")]
    public void Subscribers_get_the_findings_and_measures_of_the_walks_report(
        WalkerKind walker,
        int birthYear,
        string reference
    )
    {
        StartSession(birthYear);

        var message = Relay(new SimulationOptions { Walker = walker, Gait = GaitKind.Crouched });

        var ended = message.WalkEnded;
        var reported = new StoredReports(Record).OfWalk(message.WalkId).Pooled;
        Assert.Equal((reference, reference), (reported.Norms?.Name, ReferenceOf(ended.Summary.Json)));
        Assert.Contains(ended.Findings, finding => finding is { Code: "crouch", Side: Wire.Side.Left });
        Assert.Equal(
            reported.Judgement.Found.Select(finding => (finding.Code, finding.Text)),
            ended.Findings.Select(finding => (finding.Code, finding.Text))
        );
        Assert.Equal(
            MeasureCatalogue.In(Shown.Main | Shown.Angles).Select(measure => measure.Key),
            ended.Measures.Select(measure => measure.Key).Distinct()
        );

        var knee = ended.Measures.Single(measure => measure is { Key: "knee_at_strike_deg", Side: Wire.Side.Right });
        var expected = reported.Find(knee.Key, Side.Right)!;
        Assert.Equal(expected.Value!.Value, knee.Value, 1e-3);
        Assert.Equal(expected.Margin!.Value.Total, knee.Margin, 1e-3);
        Assert.DoesNotMatch(@"\b(15|40) years", ended.Summary.Json);
    }

    [Fact]
    public void What_a_camera_cannot_see_has_a_reason_and_no_value_and_watch_prints_the_findings()
    {
        var message = Relay(new SimulationOptions { Gait = GaitKind.Crouched });
        using var output = new StringWriter();

        new JsonLines(output, forecasts: false).Show(message);

        var foot = message.WalkEnded.Measures.First(measure => measure.Key == "foot_at_strike_deg");
        Assert.Equal((false, false), (foot.HasValue, foot.HasMargin));
        Assert.NotEmpty(foot.Remark);
        var sentences = message.WalkEnded.Findings.Select(finding => finding.Text).ToList();
        var summary = JsonNode.Parse(output.ToString())!["summary"]!;
        Assert.Equal(sentences, summary["findings"]!.AsArray().Select(finding => (string?)finding!["text"]));
        Assert.True((double)summary["margins"]!["least_stance_knee_deg"]!["left"]! > 0);
        Assert.Contains(sentences[0], message.Line()!.Value.Text);
    }

    [Fact]
    public void Every_later_result_takes_the_reference_by_the_age_too()
    {
        using var folder = new ScratchFolder();
        SkeletonTableWriter.Write(folder["lab.csv"], ScratchStore.Simulation.Table());
        var recording = new Recording([folder["lab.csv"]], null, Walking.Model, null, _ => { });
        StartSession(birthYear: 2015);
        _scratch.Deliver(_scratch.Walk(), "k1", "k2", "k3");
        var completed = Record.GetResult(Record.ListWalks().Single().Id);

        Record.CorrectEvents(completed, [.. completed.Walk.Events.Skip(1).Select(found => found.Label())]);
        var corrected = Record.GetResult(completed.Stored.Id);
        var reprocessed = Record.GetResult(Record.ReprocessWalk(completed.Stored.Id).Id);
        var imported = Record.GetResult(
            Record.Import(new WalkImport(recording, "P1") { Day = new(2025, 3, 12) }).Walks[0].Id
        );

        Assert.All([completed, corrected, reprocessed, imported], result =>
            Assert.Equal("child", ReferenceOf(result.SummaryJson))
        );
    }

    [Fact]
    public void A_session_that_was_left_open_lends_its_age_to_no_later_walker()
    {
        StartSession(birthYear: 2015);
        _scratch.Time.Advance(2 * Session.IdleLimit);

        var message = Relay(new SimulationOptions { Walker = WalkerKind.Adult });

        Assert.Equal("adult", ReferenceOf(message.WalkEnded.Summary.Json));
        Assert.Null(Record.GetWalk(message.WalkId).SessionId);
    }

    private static string? ReferenceOf(string summaryJson) => (string?)JsonNode.Parse(summaryJson)!["reference"];

    private void StartSession(int birthYear)
    {
        Record.AddParticipant(new("P1") { BirthYear = birthYear });
        Record.StartSession("P1");
    }

    /// <returns>The walk's end, as it was published.</returns>
    private Wire.SubscribeResponse Relay(SimulationOptions options)
    {
        var settings = new ServerSettings { Data = Record.Folder };
        using var journal = MessageJournal.TryOpen(settings.Data)!;
        var history = new MessageHistory(journal);
        var current = new CurrentSetup(ScratchStore.Setup, settings);
        var relay = new WalkRelay(
            new Publisher(history, _scratch.Clock),
            Record,
            _scratch.Writer,
            new SensorRoster(current, settings),
            current,
            _scratch.Clock,
            NullLogger<WalkRelay>.Instance
        );
        var start = _scratch.Walk();
        var frames = new SimulatedWalkway(options)
            .AllFrames()
            .Select(frame => frame with { Time = start.PlusSeconds(frame.Time.Seconds) });
        foreach (var message in Pipeline.Messages(frames, current.Options))
        {
            relay.Relay(message);
        }

        relay.Finish();
        _scratch.Writer.Commit();
        return history.BackFrom(history.LastSequence).Single(message => message.WalkEnded is not null);
    }
}
