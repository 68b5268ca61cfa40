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
        }.OneOf(Names<T>());

    /// <summary>Accepts these words in any letter case, and gives them as they are spelt here.</summary>
    public static Option<string> OneOf(this Option<string> option, params string[] words)
    {
        option.CustomParser = result => Spelt(result.Tokens[^1].Value, words);
        return option.AcceptOnlyFromAmong(StringComparer.OrdinalIgnoreCase, words);
    }

    /// <inheritdoc cref="OneOf"/>
    public static Option<string[]> AnyOf(this Option<string[]> option, params string[] words)
    {
        option.CustomParser = result => [.. result.Tokens.Select(token => Spelt(token.Value, words))];
        return option.AcceptOnlyFromAmong(StringComparer.OrdinalIgnoreCase, words);
    }

    private static string Spelt(string given, string[] words) =>
        Array.Find(words, word => word.Equals(given, StringComparison.OrdinalIgnoreCase)) ?? given;
}
