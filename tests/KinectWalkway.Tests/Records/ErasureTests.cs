using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Records;
using KinectWalkway.Records.Auditing;
using KinectWalkway.Records.Writing;
using KinectWalkway.Server.Hosting;

namespace KinectWalkway.Tests.Records;

public sealed class ErasureTests : IDisposable
{
    private readonly ScratchStore _scratch = new();

    private ClinicalRecord Record => _scratch.Record;

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void An_erasure_is_pending_while_another_program_reads_and_is_finished_afterwards()
    {
        Record.AddSessionNote(_scratch.StartSession("Zelda"), "toe walking");

        _scratch.Store.Read(reader =>
        {
            reader.ExecuteScalar<int>("SELECT count(*) FROM notes");
            Record.DeleteParticipant("Zelda");
            Assert.False(new StoreUpkeep(Record).FinishErasure());
            Assert.True(Record.IsErasurePending());
            return true;
        });

        Assert.True(_scratch.FilesHold("toe walking"));
        Assert.True(new StoreUpkeep(Record).FinishErasure());
        Assert.False(Record.IsErasurePending() || _scratch.FilesHold("Zelda") || _scratch.FilesHold("toe walking"));
    }

    [Fact]
    public void The_next_command_finishes_a_pending_erasure()
    {
        Record.AddSessionNote(_scratch.StartSession("Zelda"), "toe walking");
        Record.DeleteParticipant("Zelda");
        Assert.True(_scratch.FilesHold("toe walking"));

        LocalRecord.Use(Record.Folder, record => record.ListParticipants());

        Assert.False(Record.IsErasurePending() || _scratch.FilesHold("toe walking"));
    }

    [Fact]
    public void No_table_keeps_a_time_or_an_id_of_a_deleted_participants_visit_and_others_keep_theirs()
    {
        _scratch.StartSession("Before");
        _scratch.Deliver(_scratch.Walk(), "k1", "k2", "k3");
        Record.EndSession();
        var framesOfOther = _scratch.Count("SELECT count(*) FROM frames");
        _scratch.Time.Advance(TimeSpan.FromHours(2));
        var fromUs = _scratch.Clock.Now.Microseconds;
        var session = _scratch.StartSession("Zelda");
        Record.ChooseCondition("aid");
        _scratch.Deliver(_scratch.Walk(), "k1", "k2", "k3");
        var second = _scratch.Walk();
        _scratch.Deliver(second, "k1", "k2");
        var ids = Record.ListWalks(session).Select(walk => walk.Id).Append(session).ToList();
        Record.DeleteWalk(ids[0]);
        Record.EndSession();
        var toUs = _scratch.Clock.Now.Microseconds;
        _scratch.Time.Advance(TimeSpan.FromDays(2));
        _scratch.Deliver(_scratch.Clock.Now);
        Assert.NotEmpty(ColumnsWithTimes(fromUs, toUs));

        Record.DeleteParticipant("Zelda");
        new StoreUpkeep(Record).ForgetErasedWalks(ids);

        Assert.True(Record.FinishErasure());
        Assert.Empty(ColumnsWithTimes(fromUs, toUs));
        Assert.DoesNotContain(ids.Append("Zelda"), _scratch.FilesHold);
        _scratch.Deliver(second, "k3");
        Assert.Equal(framesOfOther, _scratch.Count("SELECT count(*) FROM frames"));
        Assert.Equal("Before", Record.ReprocessWalk(Assert.Single(Record.ListWalks()).Id).ParticipantCode);
    }

    [Fact]
    public void The_trail_outlives_a_deletion_without_naming_the_person()
    {
        var desk = Record.As(new Actor("desk", Actor.Console));
        desk.AddParticipant(new("Zelda"));
        desk.StartSession("Zelda");

        desk.DeleteParticipant("Zelda");

        var entries = Record.ListAudit(null, 10);
        Assert.Equal(["deleted", "added", "added"], entries.Select(entry => entry.Action));
        Assert.All(entries, entry =>
            Assert.Equal(("desk", null, null), (entry.Actor.Name, entry.ParticipantCode, entry.ItemId))
        );
        Assert.All(entries.Skip(1), entry =>
            Assert.Equal((true, TimeSpan.Zero), (entry.IsOfDeletedParticipant, entry.At.TimeOfDay))
        );
    }

    [Fact]
    public void A_deleted_walk_stays_deleted_and_spares_the_next()
    {
        var session = _scratch.StartSession("P1");
        var first = _scratch.Walk();
        _scratch.Deliver(first, "k1", "k2", "k3");
        _scratch.Deliver(_scratch.Walk(), "k1", "k2", "k3");
        var walks = Record.ListWalks();
        Record.AddWalkNote(walks[0].Id, "the father, by mistake");

        Record.DeleteWalk(walks[0].Id);
        new StoreUpkeep(Record).ForgetErasedWalks([walks[0].Id]);

        Assert.True(Record.FinishErasure());
        Assert.False(_scratch.FilesHold("the father"));
        var outline = walks[0].Outline;
        Assert.Equal(
            0,
            _scratch.Count(
                $"SELECT count(*) FROM frames WHERE time_us BETWEEN {outline.Start.Microseconds} AND {outline.End.Microseconds}"
            )
        );
        _scratch.Deliver(first, "k1", "k2", "k3");
        Assert.Empty(Record.FindNewWalks(session));
        Assert.Equal(
            walks[1].Outline.Summary.StepsUsed,
            Record.ReprocessWalk(Assert.Single(Record.ListWalks()).Id).Outline.Summary.StepsUsed
        );
    }

    [Fact]
    public void One_note_is_deleted_by_its_text_or_its_own_beginning()
    {
        var session = _scratch.StartSession("P1");
        Array.ForEach(["tired", "tired today", "tired today", "took a rest"], note =>
            Record.AddSessionNote(session, note)
        );

        Assert.Contains(
            "Several",
            Assert.Throws<BadInputException>(() => Record.DeleteSessionNote(session, "t")).Message
        );
        Assert.Contains(
            "no note",
            Assert.Throws<BadInputException>(() => Record.DeleteSessionNote(session, "x")).Message
        );
        Array.ForEach(["tired", "tired", "took"], text => Record.DeleteSessionNote(session, text));

        Assert.Equal(["tired today"], Record.FindOpenSession()!.Notes);
    }

    /// <summary>Every column of every table in which a number lies between these two.</summary>
    private List<string> ColumnsWithTimes(long fromUs, long toUs) =>
        _scratch.Store.Read(db =>
            db.Query<(string Table, string Column)>(
                    "SELECT tables.name, columns.name FROM sqlite_schema AS tables, pragma_table_info(tables.name) AS columns WHERE tables.type = 'table'"
                )
                .Where(at =>
                    db.ExecuteScalar<bool>(
                        $"SELECT count(*) > 0 FROM {at.Table} WHERE \"{at.Column}\" BETWEEN {fromUs} AND {toUs}"
                    )
                )
                .Select(at => $"{at.Table}.{at.Column}")
                .ToList()
        );
}
