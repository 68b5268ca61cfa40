using KinectWalkway.Core;

namespace KinectWalkway.Formats.Recordings;

/// <summary>Turns what the pipeline notices about sensors into one warning for each sensor and kind.</summary>
internal sealed class NoticeCounts
{
    private readonly OrderedDictionary<(NoticeKind Kind, string? SensorId), Repeats> _repeats = [];

    public void Add(Notice notice)
    {
        // A lost phase already shows in its walk's verdict.
        if (notice.Kind is not (NoticeKind.FrameDropped or NoticeKind.SensorMoved))
        {
            return;
        }

        var key = (notice.Kind, notice.SensorId);
        var repeats = _repeats.GetValueOrDefault(key, new Repeats(notice, Count: 0));
        _repeats[key] = repeats with { Count = repeats.Count + 1 };
    }

    public IEnumerable<string> Warnings() => _repeats.Values.Select(Describe);

    private static string Describe(Repeats repeats)
    {
        var first = $"at {repeats.First.Time}: {repeats.First.Reason.Text}";
        return repeats.Count == 1 ? first : $"{repeats.Count} times, first {first}";
    }

    private readonly record struct Repeats(Notice First, int Count);
}
