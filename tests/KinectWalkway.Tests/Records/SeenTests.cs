using KinectWalkway.Core;
using KinectWalkway.Records;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Records;

public sealed class SeenTests : IDisposable
{
    private readonly ScratchStore _store = new();

    private ClinicalRecord Record => _store.Record;

    public void Dispose() => _store.Dispose();

    [Fact]
    public void A_click_for_one_childs_session_does_not_end_the_next_childs()
    {
        _store.StartSession("P1");
        var stale = Record.IfStill(Seen.Session(Record.FindOpenSession()!));
        Record.EndSession();
        var next = _store.StartSession("P2");

        var refusal = Assert.Throws<BadInputException>(stale.EndSession);
        Assert.Throws<BadInputException>(() => stale.ChooseCondition("aid"));

        Assert.Contains("the session of P1 has ended", refusal.Message, StringComparison.Ordinal);
        Assert.Equal((next, ""), (Record.FindOpenSession()!.Id, Record.FindOpenSession()!.Condition));
    }

    [Fact]
    public void The_same_change_sent_twice_is_made_once_and_a_call_without_a_version_is_never_refused()
    {
        var id = Record.AddWalks(_store.StartSession("P1"), new SimulationOptions())[0];
        var seen = Record.IfStill(Seen.Walk(Record.GetWalk(id)));

        seen.AddWalkNote(id, "tired");
        var refusal = Assert.Throws<BadInputException>(() => seen.AddWalkNote(id, "tired"));
        Record.AddWalkNote(id, "slow");

        Assert.Contains("the notes of this walk changed", refusal.Message, StringComparison.Ordinal);
        Assert.Equal(["tired", "slow"], Record.GetWalk(id).Notes);
    }

    [Fact]
    public void A_walk_is_not_assigned_to_a_session_that_has_since_gone_to_another_child()
    {
        var session = _store.StartSession("P1");
        var id = Record.AddWalks(session, new SimulationOptions())[0];
        Record.AssignWalk(id, null);
        var stale = Record.IfStill(Seen.OwnerOf(Record.FindOpenSession()!));
        Record.AddParticipant(new("P2"));
        Record.MoveSession(session, "P2");

        Assert.Throws<BadInputException>(() => stale.AssignWalk(id, session));

        Assert.Null(Record.GetWalk(id).SessionId);
    }
}
