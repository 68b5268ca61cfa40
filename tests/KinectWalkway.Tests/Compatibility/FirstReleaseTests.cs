using System.Collections;
using System.IO.Compression;
using System.Numerics;
using KinectWalkway.Agent.Settings;
using KinectWalkway.Agent.Spooling;
using KinectWalkway.Cli.Settings;
using KinectWalkway.Core.Detection.Default;
using KinectWalkway.Core.Detection.Paper;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;
using KinectWalkway.Documents.References;
using KinectWalkway.Documents.Results;
using KinectWalkway.Formats.MarkerLabs;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Server;
using KinectWalkway.Server.Access;
using KinectWalkway.Server.Publishing;

namespace KinectWalkway.Tests.Compatibility;

/// <summary>Opens one of everything that release 0.1 stored. The archive is never made again: a new format version adds another.</summary>
/// <remarks>It holds a simulated child's walk past one sensor, in a session, with notes and a second result.</remarks>
public sealed class FirstReleaseTests : IDisposable
{
    private const string WalkId = "w20261221-075408-37cb";

    private readonly ScratchFolder _folder = new();

    public FirstReleaseTests() =>
        ZipFile.ExtractToDirectory(
            Path.Combine(Repository.Root, "tests", "KinectWalkway.Tests", "Compatibility", "stored-by-0.1.zip"),
            _folder.Path
        );

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_store_keeps_its_participant_session_notes_and_results() =>
        OnStore(clinic =>
        {
            var participant = new Participant("P017")
            {
                BirthYear = 2018,
                Sex = "female",
                HeightM = 1.24,
                Group = "CP",
                AffectedSide = "right",
            };
            var session = Assert.Single(clinic.ListSessions());
            var walk = Assert.Single(clinic.ListWalks(session.Id));
            var first = clinic.GetResult(WalkId, 1).Walk;

            Assert.Equal([participant], clinic.ListParticipants());
            Assert.Equal(["Première visite", "With orthoses"], session.Notes.Concat(walk.Notes));
            Assert.Equal(
                (WalkId, true, 2u, ResultOrigin.Reprocessed),
                (walk.Id, walk.IsExcluded, walk.ResultCount, walk.Origin)
            );
            Assert.Equal((23, 11, 171), (first.Events.Count, first.Steps.Count, first.Frames.Count));
            Assert.Equal(1797839649.049247, first.Events[0].Time.Seconds, 1e-6);
            Assert.Equal(0.794, first.Summary.SpeedMPerS!.Value, 1e-4);
        });

    [Fact]
    public void A_stored_reason_reads_as_it_did_and_gets_no_code() =>
        OnStore(clinic =>
        {
            string[] stored =
            [
                "Sensor k3 did not see the walker at 7.5 m, so the walk ends early. Check its cables and its view.",
            ];
            var verdict = clinic.GetResult(WalkId).Walk.Verdict;

            Assert.All(Enum.GetValues<Audience>(), reader => Assert.Equal(stored, verdict.For(reader)));
            Assert.Null(verdict.Grounds[0].Reason.Code);
        });

    [Fact]
    public void The_stored_frames_give_the_walk_again_with_the_stored_model() =>
        OnStore(clinic =>
        {
            var first = clinic.GetResult(WalkId, 1);

            clinic.ReprocessWalk(WalkId, modelJson: first.Setup.ModelJson);

            var again = clinic.GetResult(WalkId).Walk.Events;
            Assert.Equal(
                1,
                Walking.ShareFound(first.Walk.Events.Select(found => found.Label()), again.Events(), toleranceS: 0.02)
            );
        });

    [Fact]
    public void Subscribers_can_resume_from_the_journal()
    {
        using var journal = MessageJournal.TryOpen(_folder["data"])!;

        var messages = new MessageHistory(journal).Held();

        Assert.Equal(Enumerable.Range(1, 188), messages.Select(message => (int)message.Sequence));
        Assert.Equal(23, messages.Count(message => message is { WalkId: WalkId, Event: not null }));
    }

    [Fact]
    public void The_spool_keeps_its_agent_and_frames()
    {
        using var spool = new Spool(_folder["spool"]);
        SpoolPosition position = default;

        var frames = spool.Read(ref position);

        Assert.Equal("6b521490da094cf0acb3b18408614d09", spool.AgentId);
        Assert.Equal(Enumerable.Range(1, 174), frames.Select(frame => (int)frame.Sequence));
        Assert.Contains(frames, frame => frame.Bodies is [var body] && body.IsWellFormed());
    }

    [Fact]
    public void The_calibration_models_reference_and_marker_map_are_read()
    {
        Assert.Equal(
            new Vector3(1.8f, 1, -2.9f),
            CalibrationFile.Read(_folder["calibration.json"]).Find("k1")!.ToWalkway.TranslationM
        );
        Assert.Equal(
            0.0242795,
            Assert.IsType<DefaultModel>(ModelFile.Load(_folder["default.json"])).Strike.Features[0].ThresholdS
        );
        Assert.Equal(
            -4.60878,
            Assert.IsType<PaperModel>(ModelFile.Load(_folder["paper.json"])).Features[0].Distribution.Location
        );
        Assert.Equal(1.3049, NormsFile.Load(_folder["norms.json"]).Ranges["speed_m_s"].Mean);
        Assert.Equal(["L_FLE", "L_FME"], MarkerMap.Read(_folder["markers.json"]).Joints[Joint.KneeLeft]);
    }

    [Fact]
    public void The_settings_and_tokens_are_read()
    {
        var server = SettingsReader.Read<ServerSettings>(_folder["server.json"], new Hashtable(), []);
        var agent = SettingsReader.Read<AgentSettings>(_folder["agent.json"], new Hashtable(), []);

        Assert.Equal(
            (_folder["data"], "k2", 0.2, 30),
            (server.Data, server.Sensors, server.WaitBudgetS, server.KeepIdleFramesDays)
        );
        Assert.Equal(
            (_folder["spool"], "nfov-binned", "subordinate", 320),
            (agent.Spool, agent.DepthMode, agent.SyncRole, agent.SyncDelayUs)
        );
        Assert.Equal(
            [new("cueing", Role.Subscriber, "fcbea1943e35e288e4c0ab5404732179b08bfa65c3f5b9fc3ceef8337e16e18e")],
            new TokenFile(server.Data).Read()
        );
    }

    [Fact]
    public void A_folder_of_results_can_still_be_compared() =>
        Assert.Equal(
            0.794,
            Assert
                .Single(new ResultFolder(_folder["results"]).Measures())
                .Measures.Single(measure => measure.Key == "speed_m_s")
                .Value
        );

    private void OnStore(Action<ClinicalRecord> check)
    {
        using var record = ClinicalRecord.OpenExisting(_folder["data"], TimeProvider.System);
        check(record);
    }
}
