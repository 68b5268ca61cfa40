using KinectWalkway.Records.Recovery;

namespace KinectWalkway.Records;

/// <summary>What a server keeps in its data folder beside the store.</summary>
public static class FolderFiles
{
    public const string Journal = "published.journal";
    public const string Certificate = "server.pem";
    public const string Tokens = "tokens.json";

    /// <summary>The settings of the last server on the folder, in the form of a settings file.</summary>
    public const string LastSettings = "last-settings.json";

    /// <summary>Only a server fills the journal, and it has made the store by then.</summary>
    public static bool HasBeenServed(string folder) =>
        new FileInfo(Path.Combine(folder, Journal)) is { Exists: true, Length: > 0 };

    /// <summary>One setting of the last server; null if it had none, or the note is missing or damaged.</summary>
    public static string? FindLastSetting(string folder, string key) =>
        RoomPacking.LastSettings(folder)[key]?.ToString();
}
