namespace KinectWalkway.Formats.Skeletons;

internal enum RowFault
{
    Unreadable,
    CutShort,
    Impossible,
    RepeatedTime,
    BackwardTime,
    StrayTime,
}

/// <summary>Counts what is wrong in one file, for its one warning.</summary>
/// <param name="row">The warning's word for what is dropped: "row" or "frame".</param>
/// <param name="line">Its word for a place in the file: "line" or "frame".</param>
internal sealed class ReadFaults(string path, string row = "row", string line = "line")
{
    private readonly RunningStats[] _dropped = new RunningStats[(int)RowFault.StrayTime + 1];
    private readonly List<string> _remarks = [];
    private RunningStats _withNaN;

    public void Drop(RowFault fault, int place, int rows = 1) => _dropped[(int)fault].Add(place, rows);

    public void NoteNaN(int place) => _withNaN.Add(place, rows: 1);

    public void Remark(string sentence)
    {
        if (!_remarks.Contains(sentence))
        {
            _remarks.Add(sentence);
        }
    }

    /// <summary>Gives the warning, if there is cause for one.</summary>
    public void Finish(ReadOptions options, bool hasOwnTimes)
    {
        if (options.RateHz is not null && hasOwnTimes)
        {
            Remark("The file has its own times, so --rate was not used.");
        }

        if (ToWarning() is { } warning)
        {
            options.OnWarning?.Invoke(warning);
        }
    }

    public ReadWarning? ToWarning()
    {
        var sentences = new List<string>();
        var causes = new List<string>();
        var total = 0;
        for (var fault = 0; fault < _dropped.Length; fault++)
        {
            total += _dropped[fault].Rows;
            if (_dropped[fault].Rows > 0)
            {
                causes.Add($"{_dropped[fault].Rows} {Describe((RowFault)fault)} {Where(_dropped[fault])}");
            }
        }

        if (total > 0)
        {
            sentences.Add($"Dropped {Rows(total)}: {string.Join(", ", causes)}.");
        }

        if (_withNaN.Rows > 0)
        {
            sentences.Add($"Dropped the joints that are NaN or incomplete in {Rows(_withNaN.Rows)} {Where(_withNaN)}.");
        }

        sentences.AddRange(_remarks);
        return sentences.Count == 0 ? null : new ReadWarning($"{path}: {string.Join(' ', sentences)}", total);
    }

    private string Rows(int count) => count == 1 ? $"1 {row}" : $"{count} {row}s";

    private string Where(RunningStats tally) =>
        tally.Rows == 1 ? $"({line} {tally.FirstLine})" : $"(first on {line} {tally.FirstLine})";

    private static string Describe(RowFault fault) =>
        fault switch
        {
            RowFault.Unreadable => "unreadable",
            RowFault.CutShort => "cut short",
            RowFault.Impossible => "with impossible positions",
            RowFault.RepeatedTime => "with a repeated time",
            RowFault.BackwardTime => "with a time that goes back",
            _ => "with a time that jumps",
        };

    private struct RunningStats
    {
        public int Rows { get; private set; }

        public int FirstLine { get; private set; }

        public void Add(int place, int rows)
        {
            if (Rows == 0)
            {
                FirstLine = place;
            }

            Rows += rows;
        }
    }
}
