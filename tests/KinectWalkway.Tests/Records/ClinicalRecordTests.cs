using System.Text.Json.Nodes;
using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.References;
using KinectWalkway.Records;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Records.Storage;
using KinectWalkway.Simulation;
using KinectWalkway.Simulation.Faults;
using Wire = KinectWalkway.Protocol.V1;

namespace KinectWalkway.Tests.Records;

public sealed class ClinicalRecordTests
{
    [Fact]
    public void A_walk_is_stored_with_its_margins_and_against_the_records_reference()
    {
        using var scratch = new ScratchStore();
        scratch.Record.Norms = ShippedNorms.Child with { Name = "ours" };

        scratch.Deliver(scratch.Walk(), "k1", "k2", "k3");

        var walk = Assert.Single(scratch.Record.ListWalks());
        var stored = scratch.Store.Read(db => db.ExecuteScalar<byte[]>("SELECT result FROM results"));
        var summary = JsonNode.Parse(Wire.WalkResult.Parser.ParseFrom(stored).Summary.Json)!;
        Assert.Equal("ours", (string?)summary["reference"]);
        Assert.Equal((double)summary["margins"]!["speed_m_s"]!, walk.Outline.SpeedMarginMPerS!.Value, 1e-3);
        Assert.Equal(walk.Outline.SpeedMarginMPerS, scratch.Record.GetResult(walk.Id).ToWire().Summary.SpeedMarginMS);
    }

    [Fact]
    public void A_walk_comes_back_from_its_stored_form_unchanged()
    {
        var frames = new SimulatedWalkway(new SimulationOptions { Faults = RoomFaults.Parent }).AllFrames();
        var walk = Pipeline.Walks(frames, ScratchStore.Setup.ToOptions()).Single();

        var back = walk.ToWire().ToCore();

        Assert.Equal(walk.Events, back.Events.Select(gaitEvent => gaitEvent with { WalkNumber = 1 }));
        Assert.Equal(walk.Phases, back.Phases.Select(phase => phase with { WalkNumber = 1 }));
        Assert.Equal(walk.Steps, back.Steps.Select(step => step with { WalkNumber = 1 }));
        Assert.Equal(walk.Summary, back.Summary);
        Assert.Equal(walk.ToWire(), back.ToWire());
    }

    [Fact]
    public void The_parts_of_a_walk_become_one_when_the_missing_frames_arrive_and_keep_what_was_said_of_them()
    {
        using var scratch = new ScratchStore();
        var session = scratch.StartSession("P1");
        var start = scratch.Walk();
        scratch.Record.EndSession();
        scratch.Deliver(start, timeS => timeS is < 11 or > 22, "k1", "k2", "k3");
        var parts = scratch.Record.ListWalks();
        Assert.Equal(2, parts.Count);
        scratch.Record.AddWalkNote(parts[1].Id, "barefoot");

        scratch.Deliver(start, timeS => timeS is >= 11 and <= 22, "k1", "k2", "k3");

        var whole = Assert.Single(scratch.Record.ListWalks(session));
        Assert.Equal((parts[0].Id, "barefoot"), (whole.Id, whole.Notes.Single()));
        Assert.Equal(whole, scratch.Record.GetWalk(parts[1].Id));
    }

    [Fact]
    public void Reprocessing_keeps_the_earlier_result_and_with_nothing_changed_repeats_it()
    {
        using var scratch = new ScratchStore();
        scratch.Deliver(scratch.Walk(), "k1", "k2", "k3");
        var id = scratch.Record.ListWalks(unassignedOnly: true).Single().Id;

        scratch.Record.ReprocessWalk(id);

        var (first, second) = (scratch.Record.GetResult(id, 1), scratch.Record.GetResult(id));
        Assert.Equal((2U, ResultOrigin.Reprocessed), (second.Stored.ResultCount, second.Stored.Origin));
        Assert.Equal(
            first.Walk.Events.Select(gaitEvent => gaitEvent.Time.Microseconds / 1e3),
            second.Walk.Events.Select(gaitEvent => gaitEvent.Time.Microseconds / 1e3),
            (a, b) => Math.Abs(a - b) < 1
        );
    }

    [Fact]
    public void A_walk_that_a_wrong_calibration_hid_is_found_with_the_right_one()
    {
        using var scratch = new ScratchStore(
            ScratchStore.Setup.With(CalibrationFile.ToJson(WalkwayCalibration.Identity("other")), "")
        );
        var session = scratch.StartSession("P1");
        var calibrationJson = ScratchStore.Setup.CalibrationJson;
        scratch.Deliver(scratch.Walk(), "k1", "k2", "k3");
        Assert.Empty(scratch.Record.ListWalks());

        Assert.Equal("P1", Assert.Single(scratch.Record.FindNewWalks(session, calibrationJson)).ParticipantCode);
        Assert.Empty(scratch.Record.FindNewWalks(session, calibrationJson));
    }

    [Fact]
    public void Deleting_a_participant_spares_the_next_one_and_is_not_undone_by_a_backlog()
    {
        using var scratch = new ScratchStore();
        scratch.StartSession("P1");
        var first = scratch.Walk();
        scratch.Record.EndSession();
        scratch.StartSession("P2");
        scratch.Deliver(scratch.Walk(), "k1", "k2", "k3");
        var framesOfSecond = scratch.Count("SELECT count(*) FROM frames");
        scratch.Deliver(first, "k1", "k2");

        Assert.Equal(1, scratch.Record.DeleteParticipant("p1"));
        scratch.Deliver(first, "k3");

        Assert.Equal("P2", Assert.Single(scratch.Record.ListWalks()).ParticipantCode);
        Assert.Equal(framesOfSecond, scratch.Count("SELECT count(*) FROM frames"));
    }

    [Fact]
    public void The_open_session_is_found_with_its_notes_until_it_ends()
    {
        using var scratch = new ScratchStore();
        scratch.Record.AddSessionNote(scratch.StartSession("P1"), "of another session");
        scratch.Record.EndSession();
        scratch.Record.AddSessionNote(scratch.StartSession("P2"), "barefoot");

        var open = scratch.Record.FindOpenSession();

        Assert.Equal(["barefoot"], open!.Notes);
        Assert.Equal(open, Assert.Single(scratch.Record.ListSessions("P2")));
        Assert.False(scratch.Record.EndSession().IsOpen);
        Assert.Null(scratch.Record.FindOpenSession());
    }

    [Fact]
    public void Mistakes_are_refused_with_their_cause()
    {
        using var scratch = new ScratchStore();
        var session = scratch.StartSession("P1");

        static void Refused(string cause, Func<object> call) =>
            Assert.Contains(cause, Assert.Throws<BadInputException>(call).Message, StringComparison.Ordinal);

        Refused("already", () => scratch.Record.AddParticipant(new(" p1 ")));
        Refused("metres", () => scratch.Record.AddParticipant(new("P2") { HeightM = 124 }));
        Refused(session, () => scratch.Record.StartSession("P1"));
        Refused("no participant", () => scratch.Record.ListWalks(participantCode: "P2"));
        Refused("no walk", () => scratch.Record.ExcludeWalk("w1"));
    }

    [Fact]
    public void An_unusable_walk_that_was_stored_with_a_pace_is_handed_out_without()
    {
        using var scratch = new ScratchStore();
        scratch.Deliver(scratch.Clock.Now.PlusSeconds(-100), "k1", "k2", "k3");
        var id = Assert.Single(scratch.Record.ListWalks()).Id;
        var result = scratch.Record.GetResult(id).ToWire();
        result.Summary.Verdict = new() { Quality = Wire.Quality.Unusable };
        scratch.Store.Write(db => WalkTable.AddResult(db, id, result, ResultOrigin.Reprocessed, ScratchStore.Setup));

        var stored = scratch.Record.GetResult(id);

        Assert.True(result.Summary.HasSpeedMS);
        Assert.All([stored.Stored.Outline.Summary, stored.Walk.Summary], summary =>
            Assert.False(summary.SpeedMPerS.HasValue || summary.CadencePerMin.HasValue)
        );
        Assert.Contains("\"speed_m_s\": null", stored.SummaryJson);
    }
}
