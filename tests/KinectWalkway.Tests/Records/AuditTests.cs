using Dapper;
using KinectWalkway.Clinic.Exporting;
using KinectWalkway.Clinic.Reporting;
using KinectWalkway.Core;
using KinectWalkway.Formats.Exports;
using KinectWalkway.Records;
using KinectWalkway.Records.Auditing;
using KinectWalkway.Records.Writing;

namespace KinectWalkway.Tests.Records;

public sealed class AuditTests : IDisposable
{
    private readonly ScratchStore _scratch = new();

    private ClinicalRecord Desk => _scratch.Record.As(new Actor("desk", Actor.Console));

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void Reads_exports_changes_and_deletions_are_entered_with_who_and_whose_but_no_content()
    {
        using var folder = new ScratchFolder();
        var session = _scratch.StartSession("P1");
        _scratch.Deliver(_scratch.Walk(), "k2");
        var id = Desk.ListWalks(session)[0].Id;

        Desk.Export(Desk.GetResult(id), ExportFormat.Trc, folder["out"]);
        new StoredReports(Desk).OfSession(session);
        Desk.AddWalkNote(id, "a secret");
        Desk.SetWalkCondition(id, "a secret");
        Desk.ExcludeWalk(id);
        Desk.DeleteWalk(id);

        Assert.Equal(
            [
                "read the participant's record ",
                $"exported a walk, as TRC {id}",
                $"exported a report {session}",
                $"added a note {id}",
                $"changed a walk's condition {id}",
                $"changed a walk, by excluding it {id}",
                $"deleted a walk {id}",
            ],
            OfDesk("P1").Select(entry => $"{entry.Action} {entry.What} {entry.ItemId}")
        );
    }

    [Fact]
    public void A_refused_change_is_not_entered()
    {
        _scratch.StartSession("P1");

        Assert.Throws<BadInputException>(() => Desk.UpdateParticipant("P1", new("P1") { Sex = "x" }));

        Assert.Empty(OfDesk("P1"));
    }

    [Fact]
    public void Repeated_reads_and_refusals_are_bounded_and_entered_again_later()
    {
        _scratch.StartSession("P1");
        for (var i = 0; i < 50; i++)
        {
            Desk.GetParticipant("P1");
            Desk.Audit(AuditActions.FailedToSignIn, "");
        }

        _scratch.Time.Advance(TimeSpan.FromMinutes(10));
        Desk.GetParticipant("P1");

        Assert.Equal(
            [("read", 2), ("failed to sign in", 10)],
            OfDesk(null).CountBy(entry => entry.Action).Select(count => (count.Key, count.Value))
        );
    }

    [Fact]
    public void A_read_of_a_locked_store_succeeds_and_is_entered_afterwards()
    {
        _scratch.StartSession("P1");

        _scratch.Store.Write(holder =>
        {
            Assert.Equal("P1", Desk.GetParticipant("P1").Code);
            Assert.Equal(0, holder.ExecuteScalar<int>("SELECT count(*) FROM audit WHERE actor = 'desk'"));
        });
        new StoreUpkeep(_scratch.Record).FlushAudit();

        Assert.Equal("read", Assert.Single(OfDesk("P1")).Action);
    }

    private List<AuditEntry> OfDesk(string? code) =>
        [.. _scratch.Record.ListAudit(code, 100).Where(entry => entry.Actor.Name == "desk").Reverse()];
}
