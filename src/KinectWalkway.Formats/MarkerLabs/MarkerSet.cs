using System.Text.Json;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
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
        Name = set.AllowOnly(["name", "from_video", .. roles.Keys])["name"].Text();
        MeasuredBy = set.Optional("from_video")?.Boolean() is true ? MeasuredBy.Camera : MeasuredBy.Markers;
        foreach (var (key, choices) in set.Members().Where(member => roles.ContainsKey(member.Name)))
        {
            _choices[roles[key]] = [.. choices.Items().Select(choice => choice.Text())];
        }
    }

    public static IReadOnlyList<MarkerSet> All { get; } = Load();

    /// <summary>The set in whose names a mapping file speaks.</summary>
    public static MarkerSet PlugInGait => All[0];

    public string Name { get; }

    public MeasuredBy MeasuredBy { get; }

    /// <summary>Every name of either side.</summary>
    public IEnumerable<string> Names => NamesOf(_choices.Keys);

    /// <summary>Those by which the set is recognised. Heels have no say in how the legs are read.</summary>
    public IEnumerable<string> TellingNames => NamesOf(_choices.Keys.Where(role => role != MarkerRole.Heel));

    /// <summary>Best first. A choice is the names of all the markers that it needs.</summary>
    public IEnumerable<string[]> Choices(MarkerRole role, Side side) =>
        from choice in _choices.GetValueOrDefault(role, [])
        from sideName in new[] { side.Letter(), side.Word() }
        select choice.Replace(SideMark, sideName, StringComparison.Ordinal).Split('+', StringSplitOptions.TrimEntries);

    private IEnumerable<string> NamesOf(IEnumerable<MarkerRole> roles) =>
        from role in roles
        from side in Anatomy.Sides
        from choice in Choices(role, side)
        from name in choice
        select name;

    private static List<MarkerSet> Load()
    {
        var root = JsonFile.Parse(EmbeddedFile.Read(typeof(MarkerSet), FileName)!, FileName);
        return [.. root["sets"].Items().Select(set => new MarkerSet(set))];
    }
}
