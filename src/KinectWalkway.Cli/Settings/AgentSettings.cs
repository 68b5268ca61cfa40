using System.ComponentModel.DataAnnotations;
using KinectWalkway.Formats.Disk;

namespace KinectWalkway.Cli.Settings;

internal sealed class AgentSettings : ClientSettings
{
    public string? Id { get; init; }

    public string? Spool { get; init; }

    [AllowedValues("text", "json", ErrorMessage = "this must be text or json.")]
    public string LogFormat { get; init; } = "text";

    /// <summary>By default each server has its own, so that one clinic's frames never go to another.</summary>
    public string SpoolFolder() =>
        Spool ?? Path.Combine(OwnerOnly.UserDataFolder, "spool", SensorFileName.Of($"{Id}@{(Address().IsLoopback ? "localhost" : Address().Host)}-{Address().Port}"));
}
