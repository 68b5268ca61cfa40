using System.IO.Compression;
using System.Text;
using Dapper;
using KinectWalkway.Records;
using KinectWalkway.Records.Recovery;
using KinectWalkway.Records.Storage;

namespace KinectWalkway.Tests.Records.Recovery;

public sealed class ChecksumTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly string _path;
    private readonly string _backup;

    public ChecksumTests()
    {
        _path = SoundStore.PutInto(_folder["data"]);
        _backup = SoundStore.PutInto(_folder["backup"]);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("UPDATE sessions SET started_at = started_at + 1", "sessions")]
    [InlineData("UPDATE notes SET text = 'With orthosas'", "notes")]
    [InlineData("UPDATE participants SET code = 'Q1'", "participants")]
    [InlineData("UPDATE walks SET session_id = 'other'", "walks")]
    [InlineData("UPDATE streams SET id = 9 WHERE id = 1", "streams")]
    [InlineData("UPDATE runs SET start_us = 5", "runs")]
    [InlineData("DELETE FROM frames WHERE rowid = 7", "frames")]
    [InlineData("UPDATE checksums SET sum = sum + 1 WHERE table_name = 'walks'", "checksums")]
    public void A_changed_row_is_found_and_comes_back_from_the_backup(string change, string table)
    {
        Harm(change);

        Assert.Contains(table, StoreCheck.FindDamage(_path)!.Cause, StringComparison.Ordinal);
        Salvage(_backup);
        Assert.Equal(Rows(_backup), Rows(_path));
    }

    [Theory]
    [InlineData("excluded INTEGER NOT NULL DEFAULT 0")]
    [InlineData("CREATE TABLE notes")]
    [InlineData("CREATE TABLE checksums (")]
    [InlineData("written_at INTEGER NOT NULL, text")]
    [InlineData("tablewalks")]
    public void A_changed_definition_is_found_and_costs_no_row(string words)
    {
        FlipLastLetterOf(words, _path);

        Assert.True(StoreCheck.FindDamage(_path) is { IsStructural: true });
        Salvage(backup: null);
        Assert.Equal(Rows(_backup), Rows(_path));
    }

    [Theory]
    [InlineData("frames")]
    [InlineData("results")]
    [InlineData("walks")]
    [InlineData("notes")]
    [InlineData("empty_runs")]
    public void The_rows_behind_a_damaged_page_header_are_saved_without_a_backup(string table)
    {
        var bytes = File.ReadAllBytes(_path);
        bytes[(SoundStore.RootPage(_path, table) - 1) * SoundStore.PageBytes] ^= 0x40;
        File.WriteAllBytes(_path, bytes);

        Salvage(backup: null);

        Assert.Equal(Rows(_backup), Rows(_path));
    }

    [Theory]
    [InlineData("choices_by_session")]
    [InlineData("open_sessions")]
    [InlineData("sqlite_autoindex_walk_aliases_1")]
    public void An_empty_index_with_a_damaged_page_is_found(string index)
    {
        var bytes = File.ReadAllBytes(_path);
        bytes[(SoundStore.RootPage(_path, index) - 1) * SoundStore.PageBytes] ^= 0x08;
        File.WriteAllBytes(_path, bytes);

        Assert.True(StoreCheck.FindDamage(_path) is { IsStructural: true });
    }

    [Fact]
    public void A_damaged_backup_gives_its_sound_rows()
    {
        var rows = Rows(_path);
        Harm("UPDATE notes SET text = 'x'");
        SoundStore.Overwrite(_backup, SoundStore.RootPage(_backup, "participants"));

        Salvage(_backup);

        Assert.Equal(rows, Rows(_path));
    }

    [Fact]
    public void Writing_to_a_damaged_row_does_not_make_it_sound()
    {
        Harm("UPDATE walks SET recorded_at = 0");
        SoundStore.Execute(_path, "UPDATE walks SET excluded = 1");

        Assert.NotNull(StoreCheck.FindDamage(_path));
    }

    [Fact]
    public void A_walk_that_was_moved_after_the_backup_does_not_go_back_to_the_other_child()
    {
        Use(record =>
        {
            record.AddParticipant(new("P2"));
            record.AssignWalk(record.ListWalks()[0].Id, record.StartSession("P2").Id);
        });
        Harm("UPDATE walks SET recorded_at = 0");

        Salvage(_backup);

        Use(record => Assert.Null(Assert.Single(record.ListWalks()).SessionId));
    }

    [Fact]
    public void A_lost_table_does_not_bring_back_a_deleted_participant()
    {
        Use(record =>
        {
            record.AddParticipant(new("P2"));
            record.DeleteParticipant("P1");
        });
        SoundStore.Overwrite(_path, SoundStore.RootPage(_path, "participants"));

        Salvage(_backup);

        Assert.Equal(0, SoundStore.Number(_path, "SELECT count(*) FROM participants WHERE code = 'P1'"));
    }

    [Theory]
    [InlineData("UPDATE participants SET code = code || 'x'")]
    [InlineData("UPDATE sessions SET participant_code = 'x'")]
    [InlineData("UPDATE results SET setup_id = 77")]
    public void A_changed_key_in_a_store_without_checksums_costs_no_row(string change)
    {
        ZipFile.ExtractToDirectory(Archive("stored-by-0.2.zip"), _folder["old"]);
        Array.ForEach([_path, _backup], path => File.Copy(_folder["old/data/walkway.db"], path, overwrite: true));
        Harm(change);

        Assert.NotNull(StoreCheck.FindDamage(_path));
        Salvage(_backup);

        ClinicalRecord.OpenExisting(_folder["backup"], TimeProvider.System).Dispose();
        Assert.Empty(Rows(_backup).Except(Rows(_path)));
    }

    [Theory]
    [InlineData("stored-by-0.1.zip", "data")]
    [InlineData("stored-by-0.2.zip", "data")]
    [InlineData("store-version-3.zip", "")]
    [InlineData("store-version-4.zip", "")]
    public void Every_earlier_store_is_sound_before_and_after_it_is_opened(string archive, string data)
    {
        ZipFile.ExtractToDirectory(Archive(archive), _folder["old"]);
        var folder = Path.Combine(_folder["old"], data);
        var path = Path.Combine(folder, Store.FileName);

        Assert.Null(StoreCheck.FindDamage(path));
        ClinicalRecord.OpenExisting(folder, TimeProvider.System).Dispose();
        Assert.Null(StoreCheck.FindDamage(path));
        Assert.True(SoundStore.Number(path, "SELECT count(*) FROM checksums") > 0);
    }

    [Fact]
    public void A_new_table_or_column_needs_nothing_and_a_migration_hides_no_damage()
    {
        using var db = Store.ConnectTo(_path);
        string[] next = [.. Schema.Migrations, "ALTER TABLE participants ADD mass_kg REAL; CREATE TABLE shoes (size)"];
        Schema.Migrate(db, next);
        db.Execute("UPDATE participants SET mass_kg = 30; INSERT INTO shoes VALUES (31.5)");
        Assert.Null(Checksums.FindMismatch(db));

        Harm("UPDATE participants SET mass_kg = 31");

        Assert.True(
            StoreDamage.IsShownBy(Assert.ThrowsAny<Exception>(() => Schema.Migrate(db, [.. next, "SELECT 1"])))
        );
    }

    private static string Archive(string name) =>
        Path.Combine(Repository.Root, "tests", "KinectWalkway.Tests", "Compatibility", name);

    private static void FlipLastLetterOf(string words, string path)
    {
        var bytes = File.ReadAllBytes(path);
        var start = bytes.AsSpan().IndexOf(Encoding.ASCII.GetBytes(words));
        Assert.True(start > 0);
        bytes[start + words.Length - 1] ^= 1;
        File.WriteAllBytes(path, bytes);
    }

    /// <summary>Without the audit trail, to which a salvage adds.</summary>
    private static List<string> Rows(string path)
    {
        using var db = Store.ConnectTo(path);
        return
        [
            .. db.Query<string>(
                "SELECT table_name || row_key || ' ' || sum FROM checksums WHERE table_name <> 'audit' ORDER BY 1"
            ),
        ];
    }

    private void Harm(string change)
    {
        using var db = Store.ConnectWithoutChecksums(_path);
        db.Execute("PRAGMA foreign_keys = OFF");
        Assert.True(db.Execute(change) > 0);
    }

    private void Use(Action<ClinicalRecord> use)
    {
        using var record = ClinicalRecord.OpenExisting(_folder["data"], TimeProvider.System);
        use(record);
    }

    private void Salvage(string? backup)
    {
        new Restoration(_folder["data"], TimeProvider.System, _ => { }).Salvage(backup);
        Assert.Null(StoreCheck.FindDamage(_path));
    }
}
