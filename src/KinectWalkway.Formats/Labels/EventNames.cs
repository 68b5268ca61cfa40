using System.Text.RegularExpressions;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Tables;

namespace KinectWalkway.Formats.Labels;

/// <summary>The names that laboratories give to sides and gait events.</summary>
internal static partial class EventNames
{
    /// <summary>A longer text is a remark, which may mention an event without being one.</summary>
    private const int MaxWords = 6;

    private static readonly string[] SideWords = ["left", "right", "lt", "rt", "l", "r"];

    /// <summary>Alone these name an event. Among other words they need not, as in "sit to stand" and "light on".</summary>
    private static readonly string[] PlainWords = ["to", "on", "off"];

    /// <summary>With one of these a name means another instant, or the other foot.</summary>
    private static readonly string[] Qualifiers =
    [
        "opposite",
        "opp",
        "contralateral",
        "other",
        "before",
        "after",
        "pre",
        "post",
        "mid",
        "not",
        "no",
    ];

    public static Side? ParseSide(string name) =>
        ColumnName.Key(name) switch
        {
            "l" or "left" or "lt" or "leftfoot" => Side.Left,
            "r" or "right" or "rt" or "rightfoot" => Side.Right,
            _ => null,
        };

    /// <summary>The side that a text names in a word of its own; null if it names none, or both.</summary>
    public static Side? SideIn(string text) =>
        Words(text).Select(ParseSide).OfType<Side>().Distinct().ToList() is [var only] ? only : null;

    /// <summary>The event, and its side where the name holds that too, as "LHS" and "Right Foot Off" do.</summary>
    /// <remarks>Numbers are passed over, and so are tags around a name, as in Foot_Strike_GS and auto_RHS.</remarks>
    public static (Side? Side, GaitEventKind Kind)? Parse(string name)
    {
        var words = Words(name);
        if (ParseWhole(string.Concat(words)) is { } whole)
        {
            return whole;
        }

        if (words.Count > MaxWords || words.Exists(word => Qualifiers.Contains(word)))
        {
            return null;
        }

        var kinds = new HashSet<GaitEventKind>();
        var side = SideIn(name);
        for (var i = 0; i < words.Count; i++)
        {
            var pair = i + 1 < words.Count ? ParseWhole(words[i] + words[i + 1]) : null;
            var single = PlainWords.Contains(words[i]) ? null : ParseWhole(words[i]);
            if ((pair ?? single) is { } found)
            {
                kinds.Add(found.Kind);
                side ??= found.Side;
            }
        }

        return kinds.Count == 1 ? (side, kinds.Single()) : null;
    }

    /// <summary>In lower case, parted at punctuation and digits, and where a capital follows a small letter.</summary>
    private static List<string> Words(string text) =>
        [.. Word().Matches(text).Select(word => word.Value.ToLowerInvariant())];

    [GeneratedRegex(@"\p{Lu}+\p{Ll}*|\p{Ll}+")]
    private static partial Regex Word();

    private static (Side? Side, GaitEventKind Kind)? ParseWhole(string key)
    {
        if (KindOf(key) is { } plain)
        {
            return (null, plain);
        }

        foreach (var word in SideWords)
        {
            var kind = key.StartsWith(word, StringComparison.Ordinal) ? KindOf(key[word.Length..]) : null;
            kind ??= key.EndsWith(word, StringComparison.Ordinal) ? KindOf(key[..^word.Length]) : null;
            if (kind is not null)
            {
                return (ParseSide(word), kind.Value);
            }
        }

        return null;
    }

    /// <summary>"FC" is left out: it is foot contact in some laboratories and final contact in others.</summary>
    private static GaitEventKind? KindOf(string key) =>
        key switch
        {
            "hs"
            or "heelstrike"
            or "fs"
            or "footstrike"
            or "strike"
            or "ic"
            or "initialcontact"
            or "heelcontact"
            or "footcontact"
            or "footon"
            or "heelon"
            or "footdown"
            or "touchdown"
            or "td"
            or "firstcontact"
            or "on" => GaitEventKind.HeelStrike,
            "to"
            or "toeoff"
            or "fo"
            or "footoff"
            or "off"
            or "tc"
            or "terminalcontact"
            or "finalcontact"
            or "lastcontact"
            or "liftoff"
            or "takeoff"
            or "footup" => GaitEventKind.ToeOff,
            _ => null,
        };
}
