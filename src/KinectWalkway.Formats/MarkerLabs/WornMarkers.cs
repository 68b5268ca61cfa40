using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.MarkerLabs;

/// <summary>
/// The markers that a recording's first frames show. Files often list markers that were taken off, virtual ones that
/// were never computed, and one label twice.
/// </summary>
internal sealed class WornMarkers
{
    /// <summary>Longer than most trials, and bounds the memory.</summary>
    private const int SampleFrames = 2000;

    /// <summary>A marker seen less than this share as often as the best seen one is a stray label.</summary>
    private const double MinWornShare = 0.1;

    /// <summary>Two points of one label that never part by more than this are one marker, raw and filtered.</summary>
    private const float SameMarkerM = 0.015f;

    private readonly Dictionary<int, int> _timesSeen;
    private readonly Dictionary<string, int?> _found = [];
    private readonly double _leastTimesSeen;

    public WornMarkers(IMarkerFile file, MarkerNames names, float unitM)
    {
        Names = names;
        UnitM = unitM;
        var known = MarkerSet.All.SelectMany(set => set.Names).Concat(Anatomy.Joints.Select(joint => joint.Name()));
        List<int> candidates = [.. known.Union(names.MappedNames).SelectMany(names.Points).Distinct()];
        Sample = ReadSample(file, candidates);
        _timesSeen = candidates.ToDictionary(
            point => point,
            point => Sample.Count(frame => frame.Seen(point) is not null)
        );
        _leastTimesSeen = MinWornShare * _timesSeen.Values.Append(1).Max();
    }

    public MarkerNames Names { get; }

    public float UnitM { get; }

    /// <summary>The first frames in which any known marker is seen.</summary>
    public List<MarkerFrame> Sample { get; }

    /// <summary>The first name that was asked for and is worn by different markers; null if there was none.</summary>
    public string? Ambiguity { get; private set; }

    /// <summary>The one worn point of this name, or of the name that the mapping gives in its place.</summary>
    public int? Find(string name)
    {
        if (!_found.TryGetValue(name, out var point))
        {
            point = Choose(Names.Map.Renames.GetValueOrDefault(name, name));
            _found[name] = point;
        }

        return point;
    }

    /// <summary>Null unless all are worn.</summary>
    public int[]? FindAll(IEnumerable<string> names)
    {
        var points = names.Select(Find).ToList();
        return points.Contains(null) ? null : [.. points.OfType<int>()];
    }

    private static List<MarkerFrame> ReadSample(IMarkerFile file, List<int> candidates)
    {
        if (candidates.Count == 0)
        {
            return [];
        }

        var faults = new ReadFaults(file.Path, row: "frame", line: file.PlaceWord);
        var sample = file.Frames(faults)
            .Where(frame => candidates.Exists(point => frame.Seen(point) is not null))
            .Take(SampleFrames)
            .ToList();
        if (sample.Count == 0)
        {
            throw new BadInputException(
                faults.ToWarning()?.Message ?? $"{file.Path}: no frame has a marker of the body."
            );
        }

        return sample;
    }

    private int? Choose(string name)
    {
        var worn = Names.Points(name).FindAll(point => _timesSeen[point] >= _leastTimesSeen);
        if (worn.Count == 0)
        {
            return null;
        }

        var bestSeen = worn.MaxBy(point => _timesSeen[point]);
        if (worn.TrueForAll(point => AreOneMarker(point, bestSeen)))
        {
            return bestSeen;
        }

        Ambiguity ??= $"there are several markers {Quoted.Text(name)}: {Quoted.List(worn.Select(Names.Label))}";
        return null;
    }

    private bool AreOneMarker(int point, int other) =>
        Sample.TrueForAll(frame =>
            frame.Seen(point) - frame.Seen(other) is not Vector3 apart || apart.Length() * UnitM <= SameMarkerM
        );
}
