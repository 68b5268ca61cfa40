using System.IO.Compression;
using KinectWalkway.Core;
using KinectWalkway.Records;
using KinectWalkway.Records.Recovery;
using KinectWalkway.Records.Storage;
using KinectWalkway.Server;
using KinectWalkway.Server.Access;

namespace KinectWalkway.Tests.Records.Recovery;

public sealed class RestorationTests : IDisposable
{
    private const string CountParticipants = "SELECT count(*) FROM participants";

    private readonly ScratchFolder _folder = new();
    private readonly Restoration _restoration;
    private readonly List<string> _told = [];

    public RestorationTests() => _restoration = new Restoration(_folder["new"], TimeProvider.System, _told.Add);

    private string NewStore => _folder["new/walkway.db"];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_backup_of_the_first_release_gives_back_its_calibration_also_when_it_is_put_there_by_hand(
        bool isByHand
    )
    {
        ZipFile.ExtractToDirectory(
            Path.Combine(Repository.Root, "tests", "KinectWalkway.Tests", "Compatibility", "stored-by-0.1.zip"),
            _folder["old"]
        );

        // The archive's server ran on a standard layout, which a restore must not pass off as a calibration.
        SoundStore.Execute(_folder["old/data/walkway.db"], $"VACUUM INTO '{_folder["uncalibrated.db"]}'");
        new Restoration(_folder["plain"], TimeProvider.System, _told.Add).FromBackup(_folder["uncalibrated.db"], false);
        Assert.Equal([_folder["plain/walkway.db"]], Directory.GetFileSystemEntries(_folder["plain"]));
        SoundStore.Execute(
            _folder["old/data/walkway.db"],
            "UPDATE setups SET calibration_json = replace(calibration_json, '-2.9', '-2.75')"
        );

        // All that that release did for a backup.
        SoundStore.Execute(_folder["old/data/walkway.db"], $"VACUUM INTO '{_folder["backup.db"]}'");
        if (isByHand)
        {
            Directory.CreateDirectory(_folder["new"]);
            File.Copy(_folder["backup.db"], NewStore);
            _restoration.UnpackIfNeverServed();
        }
        else
        {
            _restoration.FromBackup(_folder["backup.db"], mayReplace: false);
        }

        using var record = ClinicalRecord.OpenExisting(_folder["new"], TimeProvider.System);
        Assert.Single(record.ListWalks());
        var calibration = ServerSetup.Load(new ServerSettings { Data = _folder["new"] }).ToOptions().Calibration;
        Assert.Equal(-2.75f, calibration.Find("k1")!.ToWalkway.TranslationM.Z);
    }

    [Fact]
    public void A_sound_store_is_replaced_only_when_asked_and_a_revoked_token_stays_revoked()
    {
        SoundStore.PutInto(_folder["new"]);
        var tokens = new TokenFile(_folder["new"]);
        tokens.Add("cueing", Role.Subscriber);
        using (var record = ClinicalRecord.OpenExisting(_folder["new"], TimeProvider.System))
        {
            Backup.Write(record, _folder["backup.db"]);
            record.AddParticipant(new("P2"));
        }

        tokens.Revoke("cueing");

        Assert.Contains("--replace", Refusal(_folder["backup.db"]), StringComparison.Ordinal);
        Assert.Equal(2, SoundStore.Number(NewStore, CountParticipants));
        _restoration.FromBackup(_folder["backup.db"], mayReplace: true);

        Assert.Equal(1, SoundStore.Number(NewStore, CountParticipants));
        Assert.Equal(0, SoundStore.Number(NewStore, "SELECT count(*) FROM room_files"));
        var aside = Directory.GetFiles(_folder["new/set-aside"], Store.FileName, SearchOption.AllDirectories).Single();
        Assert.Equal(2, SoundStore.Number(aside, CountParticipants));
        Assert.Empty(tokens.Read());
    }

    [Fact]
    public void A_session_that_was_open_in_the_backup_is_ended_and_the_restore_is_in_the_audit_trail()
    {
        using (var before = ClinicalRecord.OpenOrCreate(_folder["old"], TimeProvider.System))
        {
            before.AddParticipant(new("P1"));
            before.StartSession("P1");
            Backup.Write(before, _folder["backup.db"]);
        }

        _restoration.FromBackup(_folder["backup.db"], mayReplace: false);

        using var record = ClinicalRecord.OpenExisting(_folder["new"], TimeProvider.System);
        Assert.Equal("the whole record, by restoring a backup", record.ListAudit(null, count: 1)[0].What);
        Assert.Null(record.FindOpenSession());
        Assert.Contains("The session that was open in the backup has been ended.", _told);
    }

    [Fact]
    public void What_is_not_a_sound_backup_is_refused_and_leaves_nothing()
    {
        var damaged = SoundStore.PutInto(_folder["damaged"]);
        SoundStore.Overwrite(damaged, SoundStore.PageOfFrame(damaged, 0.5));
        var newer = SoundStore.PutInto(_folder["newer"]);
        SoundStore.Execute(newer, "PRAGMA user_version = 99");
        SoundStore.Execute(_folder.Write("other.db", ""), "CREATE TABLE recipes (name)");
        File.WriteAllBytes(_folder["short.db"], SoundStore.Bytes[..(SoundStore.Bytes.Length / 2)]);

        Assert.All(
            [
                (damaged, "is damaged"),
                (_folder["short.db"], "is damaged"),
                (_folder.Write("empty.db", ""), "emptied"),
                (_folder.Write("text.db", new string('x', 9000)), "not a backup"),
                (_folder["other.db"], "not a backup"),
                (newer, "newer release"),
                (_folder["absent.db"], "no file"),
            ],
            ((string Path, string Cause) file) =>
                Assert.Contains(file.Cause, Refusal(file.Path), StringComparison.Ordinal)
        );
        Assert.Empty(Directory.GetFileSystemEntries(_folder["new"]));
    }

    [Fact]
    public void A_backup_cannot_write_outside_the_rooms_own_files()
    {
        var backup = SoundStore.PutInto(_folder["backup"]);
        SoundStore.Execute(backup, "INSERT INTO room_files VALUES ('../stray', x'00', 0)");

        _restoration.FromBackup(backup, mayReplace: false);

        Assert.False(File.Exists(_folder["stray"]));
        Assert.Equal([NewStore], Directory.GetFileSystemEntries(_folder["new"]));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(null)]
    public void An_emptied_or_missing_store_is_not_taken_for_a_new_one(int? length)
    {
        _folder.Write($"new/{FolderFiles.Journal}", "walkway journal 1");
        if (length is { } bytes)
        {
            File.WriteAllBytes(NewStore, SoundStore.Bytes[..bytes]);
        }

        var refusal = Assert.Throws<BadInputException>(() => Store.OpenOrCreate(_folder["new"]));

        Assert.Contains("walkway restore", refusal.Message, StringComparison.Ordinal);
        _restoration.FromBackup(SoundStore.PutInto(_folder["backup"]), mayReplace: false);
        Assert.Equal(1, SoundStore.Number(NewStore, CountParticipants));
    }

    private string Refusal(string backup) =>
        Assert.Throws<BadInputException>(() => _restoration.FromBackup(backup, mayReplace: false)).Message;
}
