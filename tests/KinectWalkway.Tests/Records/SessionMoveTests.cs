using KinectWalkway.Clinic.Sessions;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.Models;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Records;
using KinectWalkway.Records.Importing;
using KinectWalkway.Records.Recovery;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Records;

public sealed class SessionMoveTests : IDisposable
{
    private readonly ScratchStore _store = new();
    private readonly ScratchFolder _files = new();

    private ClinicalRecord Record => _store.Record;

    public void Dispose()
    {
        _store.Dispose();
        _files.Dispose();
    }

    [Fact]
    public void A_moved_session_outlives_the_erasure_of_its_former_owner_and_leaves_no_id_after_that_of_its_new_one()
    {
        var session = _store.StartSession("wrong");
        _store.Deliver(_store.Walk(), "k1", "k2", "k3");
        Record.EndSession();
        Record.AddParticipant(new("right"));

        Record.MoveSession(session, "right");
        Record.DeleteParticipant("wrong");

        var walk = Assert.Single(Record.ListWalks(participantCode: "right"));
        Assert.Equal(walk.Outline.Summary.StepsUsed, Record.ReprocessWalk(walk.Id).Outline.Summary.StepsUsed);
        Assert.Contains(Record.ListAudit("right", count: 100), entry => entry.What == "a session, by ending it");
        Record.DeleteParticipant("right");
        Assert.DoesNotContain(Record.ListAudit(null, count: 100), entry => entry.ItemId is not null);
    }

    [Fact]
    public void A_merge_joins_the_visit_of_one_day_and_leaves_other_days_and_children_alone()
    {
        var earlier = Visit("P1");
        _store.Time.Advance(TimeSpan.FromDays(1));
        var first = Visit("P1");
        var between = Visit("P2");
        var second = Visit("Pl");
        Record.AddSessionNote(second, "tired");
        Record.SetLanding(second, "", Side.Left, FootLanding.Toe);

        Record.MergeParticipants("Pl", "P1");

        var sessions = Record.ListSessions("P1");
        Assert.Equal([earlier, first], sessions.Select(session => session.Id));
        Assert.Equal([1, 2, 1], new[] { earlier, first, between }.Select(id => Record.ListWalks(id).Count));
        Assert.Equal(["tired"], sessions[1].Notes);
        Assert.Single(sessions[1].Landings);
        Assert.Null(StoreCheck.FindDamage(_store.Store.FilePath));
    }

    [Fact]
    public void A_visit_before_the_birth_is_refused_however_it_would_come_about()
    {
        Record.AddParticipant(new("older"));
        Record.AddParticipant(new("younger") { BirthYear = 2025 });
        var day = new DateOnly(2024, 6, 1);
        Action[] ways =
        [
            () => Import("younger", day),
            () => Record.MoveSession(Import("older", day), "younger"),
            () => Record.MergeParticipants("older", "younger"),
            () => Record.UpdateParticipant("older", new("older") { BirthYear = 2025 }),
        ];

        Assert.All(ways, way =>
            Assert.Contains(
                "in 2024, before their birth in 2025",
                Assert.Throws<BadInputException>(way).Message,
                StringComparison.Ordinal
            )
        );
        Assert.Empty(Record.ListSessions("younger"));
    }

    [Fact]
    public void The_latest_report_is_of_neither_an_import_nor_an_empty_session()
    {
        var visit = Visit("P1");
        Import("P1", new DateOnly(2030, 1, 1));
        Record.StartSession("P1");

        Assert.Equal(visit, ParticipantHistory.Read(Record, "P1").Latest!.Session.Id);
    }

    [Fact]
    public void An_age_is_the_same_in_every_time_zone()
    {
        var visit = new DateTimeOffset(2030, 1, 1, 9, 0, 0, TimeSpan.FromHours(13));

        Assert.Equal(Age.InYears(2020, visit), Age.InYears(2020, visit.ToOffset(TimeSpan.FromHours(-8))));
    }

    private string Visit(string code)
    {
        if (Record.ListParticipants().All(known => known.Code != code))
        {
            Record.AddParticipant(new(code));
        }

        var session = Record.StartSession(code).Id;
        Record.AddWalks(session, new SimulationOptions { Passes = 1 });
        _store.Time.Advance(TimeSpan.FromMinutes(5));
        Record.EndSession();
        return session;
    }

    private string Import(string code, DateOnly day)
    {
        SkeletonTableWriter.Write(_files["visit.csv"], new SimulatedWalkway(new SimulationOptions()).Table());
        var recording = new Recording(
            [_files["visit.csv"]],
            calibration: null,
            ModelFile.Load("default"),
            rateHz: null,
            _ => { }
        );
        return Record.Import(new WalkImport(recording, code) { Day = day }).Walks[0].SessionId!;
    }
}
