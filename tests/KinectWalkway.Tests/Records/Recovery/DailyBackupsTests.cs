using Dapper;
using KinectWalkway.Records;
using KinectWalkway.Records.Recovery;

namespace KinectWalkway.Tests.Records.Recovery;

public sealed class DailyBackupsTests : IDisposable
{
    private static readonly TimeSpan Day = TimeSpan.FromDays(1);

    private readonly ScratchStore _scratch = new();
    private readonly ScratchFolder _folder = new();
    private readonly DailyBackups _backups;

    public DailyBackupsTests() =>
        _backups = new DailyBackups(_scratch.Record, _folder.Path, keptCount: 2, _scratch.Time);

    private IEnumerable<string?> Files =>
        Directory.GetFiles(_folder.Path).Order(StringComparer.Ordinal).Select(Path.GetFileName);

    public void Dispose()
    {
        _scratch.Dispose();
        _folder.Dispose();
    }

    [Fact]
    public void One_is_written_a_day_for_its_owner_alone_and_the_newest_are_kept()
    {
        _folder.Write("own.db", "");
        for (var day = 0; day < 4; day++)
        {
            var path = Write()!;
            Assert.True(
                OperatingSystem.IsWindows()
                    || File.GetUnixFileMode(path) == (UnixFileMode.UserRead | UnixFileMode.UserWrite)
            );
            Assert.Null(Write());
            _scratch.Time.Advance(Day);
        }

        Assert.Equal(["own.db", "walkway-daily-2030-01-03.db", "walkway-daily-2030-01-04.db"], Files);
    }

    [Fact]
    public void A_new_store_deletes_no_backup_of_the_one_before()
    {
        var kept = Write();
        using var fresh = new ScratchStore();
        fresh.Store.Write(db => db.Execute("UPDATE runs SET start_us = start_us + 1"));
        var backups = new DailyBackups(fresh.Record, _folder.Path, keptCount: 2, fresh.Time);
        for (var day = 0; day < 3; day++)
        {
            fresh.Time.Advance(Day);
            backups.WriteIfDue(CancellationToken.None);
        }

        Assert.Equal([Path.GetFileName(kept), "walkway-daily-2030-01-03.db", "walkway-daily-2030-01-04.db"], Files);
        Assert.Equal(1, backups.CountOfOtherStores());
    }

    [Fact]
    public void One_that_is_dated_in_the_future_is_deleted_in_its_turn()
    {
        File.Move(Write()!, _folder["walkway-daily-2040-01-01.db"]);
        Write();
        _scratch.Time.Advance(Day);
        Write();

        Assert.Equal(["walkway-daily-2030-01-01.db", "walkway-daily-2030-01-02.db"], Files);
    }

    [Fact]
    public void An_open_session_is_waited_for_unless_a_day_has_been_missed()
    {
        Write();
        _scratch.Time.Advance(Day);
        _scratch.StartSession("P1");
        Assert.Null(Write());

        _scratch.Record.EndSession();
        _scratch.Time.Advance(Day);
        _scratch.StartSession("P2");
        Assert.NotNull(Write());
    }

    [Fact]
    public void One_that_is_damaged_when_read_back_is_not_kept_and_replaces_none()
    {
        Write();
        _scratch.Time.Advance(Day);
        Write();
        _scratch.Time.Advance(Day);
        _scratch.Store.Write(db => db.Execute("UPDATE setups SET model_json = '{ cut'"));

        Assert.Contains("read back", Assert.Throws<IOException>(Write).Message, StringComparison.Ordinal);

        Assert.Equal(["walkway-daily-2030-01-01.db", "walkway-daily-2030-01-02.db"], Files);
    }

    [Fact]
    public void A_copy_left_by_a_crash_is_deleted_and_one_in_the_making_is_not()
    {
        using var inTheMaking = new Draft(_folder.Path);
        _folder.Write(".walkway-0123.draft", "names");
        _folder.Write(".walkway-0123.draft-journal", "names");

        Backup.DeleteUnfinished(_folder.Path);

        Assert.Equal([Path.GetFileName(inTheMaking.Path)], Files);
    }

    [Fact]
    public void A_copy_for_a_client_has_no_name_on_the_disk_once_it_is_closed()
    {
        var before = Directory.GetFiles(_scratch.Store.Folder);

        using (var copy = Backup.OpenTemporary(_scratch.Record))
        {
            Assert.Equal('S', (char)copy.ReadByte());
        }

        Assert.Equal(before.Order(), Directory.GetFiles(_scratch.Store.Folder).Order());
    }

    private string? Write() => _backups.WriteIfDue(CancellationToken.None);
}
