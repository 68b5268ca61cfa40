using Dapper;
using KinectWalkway.Core.Timing;
using KinectWalkway.Records;
using KinectWalkway.Records.Storage;
using KinectWalkway.Records.Writing;

namespace KinectWalkway.Tests.Records.Deriving;

public sealed class WalkCompleterTests : IDisposable
{
    private static readonly WalkwaySetup Later = ScratchStore.Setup.With(
        $"{ScratchStore.Setup.CalibrationJson} ",
        null
    );

    private readonly ScratchStore _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_walk_made_while_the_server_was_down_takes_the_calibration_of_the_run_before()
    {
        _scratch.Time.Advance(TimeSpan.FromMinutes(5));
        var start = _scratch.Walk();
        _scratch.Writer.BeginRun(Later);

        _scratch.Deliver(start, "k1", "k2", "k3");

        Assert.Equal([ScratchStore.Setup], SetupsOfWalks());
    }

    [Fact]
    public void One_backlog_across_a_calibration_gives_each_walk_its_own()
    {
        var first = _scratch.Walk();
        _scratch.Writer.BeginRun(Later);
        var second = _scratch.Walk();
        _scratch.Deliver(first, "k1", "k2", "k3");
        _scratch.Deliver(second, "k1", "k2", "k3");
        _scratch.Store.Write(db => db.Execute("DELETE FROM walks"));

        _scratch.Writer.DeriveLater(first, _scratch.Clock.Now);
        _scratch.Writer.Commit();
        _scratch.CompleteWalks();

        Assert.Equal([ScratchStore.Setup, Later], SetupsOfWalks());
    }

    [Fact]
    public void Runs_of_the_first_store_version_get_the_time_at_which_they_began()
    {
        using var db = new Microsoft.Data.Sqlite.SqliteConnection("Data Source=:memory:");
        db.Open();
        ChecksumFunction.AddTo(db);
        Schema.Migrate(db, [Schema.Migrations[0]]);
        db.Execute(
            """
            INSERT INTO setups VALUES (1, 'first', ''), (2, 'fresh clock', ''), (3, 'clock carried on', '');
            INSERT INTO runs VALUES (1, 1, '', 0, 100, 200, 200, 1), (2, 2, '', 0, 500, 600, 600, 1), (3, 3, '', 0, 500, 900, 900, 1)
            """
        );

        Schema.Migrate(db, Schema.Migrations);

        long[] timesUs = [50, 150, 400, 550, 700];
        Assert.Equal(
            ["first", "first", "first", "fresh clock", "clock carried on"],
            timesUs.Select(timeUs => RunTable.SetupAt(db, timeUs).CalibrationJson)
        );
    }

    [Fact]
    public void A_span_that_cannot_be_derived_is_set_aside_with_its_frames_and_holds_up_no_other()
    {
        var upkeep = new StoreUpkeep(_scratch.Record);
        var failing = DeliverUnderUnreadableModel();
        var frameCount = _scratch.Count("SELECT count(*) FROM frames");
        _scratch.Time.Advance(TimeSpan.FromDays(30));
        upkeep.PruneIdleFrames(TimeSpan.FromDays(1));
        Assert.Equal(frameCount, _scratch.Count("SELECT count(*) FROM frames"));
        _scratch.Writer.BeginRun(ScratchStore.Setup);

        _scratch.Deliver(_scratch.Walk(), "k1", "k2", "k3");

        Assert.Single(_scratch.Record.ListWalks());
        Assert.Contains("The model", Assert.Single(upkeep.DescribeSetAside()), StringComparison.Ordinal);

        _scratch.Store.Write(db => db.Execute("UPDATE setups SET model_json = @ModelJson", ScratchStore.Setup));
        upkeep.TrySetAsideAgain();
        _scratch.CompleteWalks();

        Assert.Empty(upkeep.DescribeSetAside());
        Assert.Equal(2, _scratch.Record.ListWalks().Count);
        Assert.InRange(_scratch.Count("SELECT min(start_us) FROM walks") - failing.Microseconds, 0, 10_000_000);
    }

    [Fact]
    public void A_dismissed_span_is_no_longer_reported_and_is_kept()
    {
        var upkeep = new StoreUpkeep(_scratch.Record);
        DeliverUnderUnreadableModel();

        upkeep.DismissSetAside();
        upkeep.TrySetAsideAgain();
        _scratch.CompleteWalks();

        Assert.Empty(upkeep.DescribeSetAside());
        Assert.Equal(1, _scratch.Count("SELECT count(*) FROM unsettled_spans"));
    }

    [Fact]
    public void Work_that_a_stopping_server_breaks_off_stays_pending()
    {
        var start = _scratch.Walk();
        _scratch.Writer.DeriveLater(start, start);
        _scratch.Writer.Commit();

        Assert.Throws<OperationCanceledException>(() =>
            new StoreUpkeep(_scratch.Record).CompleteWalks(_scratch.Clock.Now, new CancellationToken(canceled: true))
        );

        Assert.Single(_scratch.Store.Read(SpanTables.Pending));
    }

    private WalkwayTime DeliverUnderUnreadableModel()
    {
        _scratch.Writer.BeginRun(ScratchStore.Setup.With(null, "{}"));
        var start = _scratch.Walk();
        _scratch.Deliver(start, "k1", "k2", "k3");
        return start;
    }

    private List<WalkwaySetup> SetupsOfWalks() =>
        [
            .. _scratch
                .Record.ListWalks()
                .Select(walk => _scratch.Record.GetResult(walk.Id))
                .OrderBy(result => result.Walk.Start.Microseconds)
                .Select(result => result.Setup),
        ];
}
