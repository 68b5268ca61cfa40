using Dapper;
using KinectWalkway.Core;
using KinectWalkway.Records;
using KinectWalkway.Records.Recovery;
using KinectWalkway.Records.Storage;
using KinectWalkway.Records.Writing;

namespace KinectWalkway.Tests.Records.Recovery;

public sealed class SalvageTests : IDisposable
{
    private const string CountFrames = "SELECT count(*) FROM frames";

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _told = [];
    private readonly string _path;
    private readonly string _backup;

    public SalvageTests()
    {
        _path = SoundStore.PutInto(_folder["data"]);
        _backup = SoundStore.PutInto(_folder["backup"]);
    }

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Overwritten_pages_of_frames_cost_only_their_own_frames_and_the_old_file_is_kept()
    {
        long[] pages = [.. new[] { 0, 0.3, 0.31, 0.7 }.Select(share => SoundStore.PageOfFrame(_path, share))];
        var survivors = Frames(_path).Where(frame => !pages.Any(page => Holds(page, frame))).ToList();
        SoundStore.Overwrite(_path, pages);
        var damaged = File.ReadAllBytes(_path);
        Assert.True(StoreCheck.FindDamage(_path) is { IsStructural: true });

        Salvage(backup: null);

        Assert.Equal(survivors, Frames(_path));
        Assert.Contains(
            $"Table frames is damaged: {survivors.Count} of its {Frames(_backup).Count} rows were saved.",
            _told
        );
        var kept = Directory.GetFiles(_folder["data/set-aside"], Store.FileName, SearchOption.AllDirectories).Single();
        Assert.True(damaged.AsSpan().SequenceEqual(File.ReadAllBytes(kept)));
    }

    [Fact]
    [Slow]
    public void With_a_backup_the_loss_of_any_table_leaves_every_row()
    {
        var rows = RowCounts(_path);

        // The salvage itself is entered.
        rows["audit"]++;
        foreach (var table in rows.Keys)
        {
            SoundStore.PutInto(_folder["data"]);
            SoundStore.Overwrite(_path, SoundStore.RootPage(_path, table));
            Assert.NotNull(StoreCheck.FindDamage(_path));

            Salvage(_backup);

            Assert.Equal(rows, RowCounts(_path));
        }
    }

    [Fact]
    public void A_damaged_setup_is_no_last_setup()
    {
        SoundStore.Overwrite(_path, SoundStore.RootPage(_path, "setups"));
        using var record = ClinicalRecord.OpenExisting(_folder["data"], TimeProvider.System);

        Assert.Null(record.FindLastSetup());
    }

    [Theory]
    [InlineData("participants", "kept only their code")]
    [InlineData("sessions", "lost their session")]
    [InlineData("walks", "rebuilt from their results")]
    [InlineData("results", "derives them again")]
    [InlineData("setups", "are lost")]
    [InlineData("streams", "Table streams")]
    public void Without_a_backup_the_loss_of_a_table_leaves_the_walk_its_note_and_its_frames(string table, string told)
    {
        SoundStore.Overwrite(_path, SoundStore.RootPage(_path, table));

        Salvage(backup: null);

        Assert.Contains(_told, line => line.Contains(told, StringComparison.Ordinal));
        Assert.Equal(SoundStore.Number(_backup, CountFrames), SoundStore.Number(_path, CountFrames));
        using var record = ClinicalRecord.OpenExisting(_folder["data"], TimeProvider.System);
        new StoreUpkeep(record).CompleteWalks(new(long.MaxValue));
        var walk = Assert.Single(record.ListWalks());
        Assert.Equal(["With orthoses"], walk.Notes);
        Assert.NotEmpty(record.GetResult(walk.Id).Walk.Steps);
    }

    [Fact]
    public void A_backup_does_not_bring_back_the_frames_of_a_deleted_participant()
    {
        var later = new Microsoft.Extensions.Time.Testing.FakeTimeProvider(new(2030, 2, 1, 0, 0, 0, TimeSpan.Zero));
        using (var record = ClinicalRecord.OpenExisting(_folder["data"], later))
        {
            record.DeleteParticipant("P1");
        }

        SoundStore.Overwrite(_path, SoundStore.RootPage(_path, "frames"), SoundStore.RootPage(_path, "results"));

        Salvage(_backup);

        var rows = RowCounts(_path);
        Assert.Equal((0, 0, 0), (rows["frames"], rows["results"], rows["participants"]));
    }

    [Fact]
    public void A_file_that_was_cut_short_gives_what_is_left()
    {
        File.WriteAllBytes(_path, SoundStore.Bytes[..^(SoundStore.Bytes.Length / 4)]);
        Assert.NotNull(StoreCheck.FindDamage(_path));

        Salvage(backup: null);

        Assert.Equal(1, RowCounts(_path)["participants"]);
        Assert.Equal(1, RowCounts(_path)["walks"]);
    }

    [Fact]
    public void An_unreadable_frame_is_found_and_left_out_and_an_unknown_table_is_kept()
    {
        SoundStore.Execute(
            _path,
            "UPDATE frames SET frame = x'ff' WHERE rowid = 7; CREATE TABLE own (text); INSERT INTO own VALUES ('kept')"
        );
        Assert.True(StoreCheck.FindDamage(_path) is { IsStructural: false });

        Salvage(backup: null);

        Assert.Equal(SoundStore.Number(_backup, CountFrames) - 1, SoundStore.Number(_path, CountFrames));
        Assert.Equal(1, RowCounts(_path)["own"]);
    }

    [Fact]
    public void Another_stores_backup_and_a_lost_first_page_are_refused_and_change_nothing()
    {
        SoundStore.Execute(_backup, "UPDATE streams SET epoch = epoch + 100");
        Assert.Contains("not of this store", Refusal(_backup), StringComparison.Ordinal);

        SoundStore.Overwrite(_path, 1);
        Assert.Contains("Restore a backup", Refusal(backup: null), StringComparison.Ordinal);
        Assert.Equal([_path], Directory.GetFileSystemEntries(_folder["data"]));
    }

    private static bool Holds(long page, string frame) =>
        SoundStore
            .Bytes.AsSpan((int)(page - 1) * SoundStore.PageBytes, SoundStore.PageBytes)
            .IndexOf(Convert.FromHexString(frame)) >= 0;

    private static List<string> Frames(string path)
    {
        using var db = Store.ConnectTo(path);
        return [.. db.Query<string>("SELECT hex(frame) FROM frames ORDER BY stream_id, sequence")];
    }

    private static Dictionary<string, int> RowCounts(string path)
    {
        using var db = Store.ConnectTo(path);
        return TableShape
            .AllOf(db)
            .ToDictionary(table => table.Name, table => db.ExecuteScalar<int>($"SELECT count(*) FROM {table.Name}"));
    }

    private string Refusal(string? backup) => Assert.Throws<BadInputException>(() => Salvage(backup)).Message;

    private void Salvage(string? backup)
    {
        new Restoration(_folder["data"], TimeProvider.System, _told.Add).Salvage(backup);
        Assert.Null(StoreCheck.FindDamage(_path));
        Assert.Equal(0, SoundStore.Number(_path, "SELECT count(*) FROM pragma_foreign_key_check"));
    }
}
