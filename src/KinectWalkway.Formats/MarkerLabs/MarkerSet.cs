using System.Text.Json;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.MarkerLabs;

/// <summary>A way of placing and naming markers, from calibration/marker-sets.json.</summary>
internal sealed class MarkerSet
{
    private const string FileName = "marker-sets.json";
    private const string SideMark = "?";

    private readonly Dictionary<MarkerRole, string[]> _choices = [];

    private MarkerSet(JsonField set)
    {
        var roles = Enum.GetValues<MarkerRole>()
            .ToDictionary(role => JsonNamingPolicy.SnakeCaseLower.ConvertName(role.ToString()));
        Name = set.AllowOnly(["name", .. roles.Keys])["name"].Text();
        foreach (var (key, choices) in set.Members().Where(member => member.Name != "name"))
        {
            _choices[roles[key]] = [.. choices.Items().Select(choice => choice.Text())];
        }
    }

    public static IReadOnlyList<MarkerSet> All { get; } = Load();

    /// <summary>The set in whose names a mapping file speaks.</summary>
    public static MarkerSet PlugInGait => All[0];

    public string Name { get; }

    /// <summary>Every name of either side.</summary>
    public IEnumerable<string> Names =>
        from role in _choices.Keys
        from side in Anatomy.Sides
        from choice in Choices(role, side)
        from name in choice
        select name;

    /// <summary>Best first. A choice is the names of all the markers that it needs.</summary>
    public IEnumerable<string[]> Choices(MarkerRole role, Side side) =>
        from choice in _choices.GetValueOrDefault(role, [])
        from sideName in new[] { side.Letter(), side.Word() }
        select choice.Replace(SideMark, sideName, StringComparison.Ordinal).Split('+', StringSplitOptions.TrimEntries);

    private static List<MarkerSet> Load()
    {
        var root = JsonFile.Parse(EmbeddedFile.Read(typeof(MarkerSet), FileName)!, FileName);
        return [.. root["sets"].Items().Select(set => new MarkerSet(set))];
    }
}
