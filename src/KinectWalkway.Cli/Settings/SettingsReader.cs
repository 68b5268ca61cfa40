using System.Collections;
using KinectWalkway.Agent.Settings;
using KinectWalkway.Cli.Output;
using KinectWalkway.Documents.Settings;
using KinectWalkway.Server;

namespace KinectWalkway.Cli.Settings;

/// <summary>The order of the settings' layers: flags override the environment, which overrides the file.</summary>
internal static class SettingsReader
{
    public const int Version = 1;

    private static readonly Type[] AllSettings = [typeof(ServerSettings), typeof(AgentSettings)];

    /// <param name="flags">By key, each with the flag's name and its text.</param>
    public static T Read<T>(
        string? file,
        IDictionary environment,
        IEnumerable<(string Key, string Flag, string Text)> flags
    )
        where T : class, new()
    {
        var settings = new LayeredSettings<T>();
        if (file is not null)
        {
            settings.AddFile(file, Version);
        }

        settings.AddEnvironment(environment, AllSettings, Terminal.WarnOnConsole);
        foreach (var (key, flag, text) in flags)
        {
            settings.AddFlag(key, flag, text);
        }

        return settings.Value;
    }
}
