using KinectWalkway.Core;
using KinectWalkway.Records;
using KinectWalkway.Records.Writing;
using KinectWalkway.Web.Sessions;

namespace KinectWalkway.Tests.Records;

public sealed class SessionTests : IDisposable
{
    private readonly ScratchStore _scratch = new();

    private ClinicalRecord Record => _scratch.Record;

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_session_left_open_for_days_ends_by_itself_says_so_and_takes_no_later_walk()
    {
        var id = _scratch.StartSession("P1");
        _scratch.Time.Advance(TimeSpan.FromDays(3));

        var beforeAnyWrite = Assert.Single(Record.ListSessions());
        _scratch.Deliver(_scratch.Walk(), "k2");

        Assert.Equal(
            (true, beforeAnyWrite.StartedAt + Session.IdleLimit),
            (beforeAnyWrite.EndedIdle, beforeAnyWrite.EndedAt)
        );
        Assert.Equal(beforeAnyWrite, Assert.Single(Record.ListSessions()));
        Assert.Null(Assert.Single(Record.ListWalks()).SessionId);
        Assert.Equal(id, DeskRecord.Read(Record, Record.FindOpenSession(), null).EndedIdle!.Id);
        Assert.Contains("ended by itself", Assert.Throws<BadInputException>(Record.EndSession).Message);
        Assert.True(Record.StartSession("P1").IsOpen);
    }

    [Fact]
    public void Each_walk_and_each_choice_of_condition_keeps_a_session_open()
    {
        var id = _scratch.StartSession("P1");
        _scratch.Time.Advance(TimeSpan.FromMinutes(50));
        _scratch.Deliver(_scratch.Walk(), "k2");
        _scratch.Time.Advance(TimeSpan.FromMinutes(50));
        Record.ChooseCondition("aid");
        _scratch.Time.Advance(TimeSpan.FromMinutes(59));

        Assert.Null(new StoreUpkeep(Record).EndIdleSession());
        _scratch.Time.Advance(TimeSpan.FromMinutes(2));
        Assert.Equal(id, new StoreUpkeep(Record).EndIdleSession());
    }

    [Fact]
    public void Walks_that_arrive_after_an_outage_find_their_session_though_it_seemed_idle()
    {
        var id = _scratch.StartSession("P1");
        _scratch.Time.Advance(TimeSpan.FromMinutes(40));
        var first = _scratch.Walk();
        _scratch.Time.Advance(TimeSpan.FromMinutes(40));
        var second = _scratch.Walk();
        Assert.Equal(id, new StoreUpkeep(Record).EndIdleSession());

        _scratch.Deliver(first, "k2");
        _scratch.Deliver(second, "k2");

        Assert.Equal([id, id], Record.ListWalks().Select(walk => walk.SessionId));
        Assert.Null(Record.FindOpenSession());
    }

    [Fact]
    public void A_walk_has_the_condition_in_which_it_was_walked_however_late_it_arrives()
    {
        _scratch.StartSession("P1");
        var unstated = _scratch.Walk();
        Record.ChooseCondition(" Barefoot ");
        var barefoot = _scratch.Walk();
        Record.ChooseCondition("Left AFO");
        var braced = _scratch.Walk();

        Array.ForEach([braced, unstated, barefoot], start => _scratch.Deliver(start, "k2"));

        var walks = Record.ListWalks();
        Assert.Equal(["", "barefoot", "Left AFO"], walks.Select(walk => walk.Condition));
        Assert.Equal("Left AFO", Record.SetWalkCondition(walks[0].Id, "left afo").Condition);
        Assert.Equal("", Record.SetWalkCondition(walks[1].Id, "Unstated").Condition);
        var desk = DeskRecord.Read(Record, Record.FindOpenSession(), null);
        Assert.Equal((2, "unstated 1"), (desk.Kept.Count, desk.OtherConditions()));
        Record.EndSession();
        Assert.Equal("", Record.StartSession("P1").Condition);
    }

    [Fact]
    public void Pages_give_each_walk_once_though_one_is_deleted_between_them()
    {
        _scratch.StartSession("Ö1");
        for (var i = 0; i < 5; i++)
        {
            _scratch.Deliver(_scratch.Walk(), "k2");
        }

        var ids = Record.ListWalks().Select(walk => walk.Id).ToList();
        var query = new WalkQuery { PageSize = 2 };
        var first = Record.ListWalks(query);
        Record.DeleteWalk(ids[1]);
        var second = Record.ListWalks(query with { PageToken = first.NextPageToken });
        var third = Record.ListWalks(query with { PageToken = second.NextPageToken });

        Assert.Equal(ids, first.Walks.Concat(second.Walks).Concat(third.Walks).Select(walk => walk.Id));
        Assert.Null(third.NextPageToken);
        Assert.Equal(ids[4], Record.ListWalks(query with { IsNewestFirst = true, CodePart = "ö" }).Walks[0].Id);
        Assert.Empty(Record.ListWalks(query with { CodePart = "x" }).Walks);
        Assert.Throws<BadInputException>(() => Record.ListWalks(query with { PageToken = "x" }));
    }
}
