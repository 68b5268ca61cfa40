using KinectWalkway.Analysis.Margins;

namespace KinectWalkway.Analysis;

/// <summary>Weighted means of lists that hold the same measures in the same order, one list a walk.</summary>
internal sealed class MeasureMeans
{
    private Entry[] _entries = [];

    public int WalkCount { get; private set; }

    public void Add(IReadOnlyList<Measure> measures, double weight)
    {
        if (WalkCount == 0)
        {
            _entries = new Entry[measures.Count];
        }

        WalkCount++;
        for (var i = 0; i < _entries.Length; i++)
        {
            ref var entry = ref _entries[i];
            entry.First ??= measures[i];
            if (measures[i].Value is { } value)
            {
                entry.Mean.Add(value, weight);
                entry.Measured ??= measures[i];
                entry.Margin.Add(measures[i].Margin, weight);
                entry.Sample = entry.Sample?.With(measures[i].Sample) ?? measures[i].Sample;
                entry.Walks++;
                entry.Note ??= measures[i].Note;
                entry.NotedWalks += measures[i].Note is null ? 0 : 1;
            }
        }
    }

    public IEnumerable<Measure> Means()
    {
        foreach (var entry in _entries)
        {
            if (entry.Walks == 0)
            {
                yield return entry.First!;
                continue;
            }

            var note = entry.Note;
            if (note is not null && entry.NotedWalks < entry.Walks)
            {
                note = $"In {entry.NotedWalks} of {entry.Walks} walks: {note}";
            }

            yield return entry.Measured! with
            {
                Value = entry.Mean.Value,
                Margin = entry.Margin.Value,
                Note = note,
                Sample = entry.Sample,
            };
        }
    }

    private struct Entry
    {
        public Measure? First;
        public Measure? Measured;
        public WeightedMean Mean;
        public MarginMean Margin;
        public Sample? Sample;
        public int Walks;
        public string? Note;
        public int NotedWalks;
    }
}
