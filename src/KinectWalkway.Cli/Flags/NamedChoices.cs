using System.CommandLine;
using System.Text.Json;

namespace KinectWalkway.Cli.Flags;

/// <summary>An enum's values as they are typed on the command line: ToeWalking is toe-walking.</summary>
internal static class NamedChoices
{
    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string[] Names<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Name)];

    public static T Value<T>(string name)
        where T : struct, Enum => Enum.GetValues<T>().Single(value => Name(value) == name);

    public static Option<string> Option<T>(string flag, string description, T usual)
        where T : struct, Enum =>
        new Option<string>(flag)
        {
            Description = $"{description}: {string.Join(", ", Names<T>())}.",
            HelpName = "NAME",
            DefaultValueFactory = _ => Name(usual),
        }.AcceptOnlyFromAmong(Names<T>());
}
