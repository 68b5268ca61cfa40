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
internal sealed class ReadFaults(string path)
{
    private readonly (int Rows, int FirstLine)[] _dropped = new (int, int)[(int)RowFault.StrayTime + 1];
    private readonly List<string> _remarks = [];
    private (int Rows, int FirstLine) _withNaN;

    public void Drop(RowFault fault, int line, int rows = 1) => Count(ref _dropped[(int)fault], line, rows);

    public void NoteNaN(int line) => Count(ref _withNaN, line, rows: 1);

    public void Remark(string sentence) => _remarks.Add(sentence);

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

    private static void Count(ref (int Rows, int FirstLine) tally, int line, int rows) => tally = (tally.Rows + rows, tally.Rows == 0 ? line : tally.FirstLine);

    private static string Rows(int count) => count == 1 ? "1 row" : $"{count} rows";

    private static string Where((int Rows, int FirstLine) tally) => tally.Rows == 1 ? $"(line {tally.FirstLine})" : $"(first on line {tally.FirstLine})";

    private static string Describe(RowFault fault) => fault switch
    {
        RowFault.Unreadable => "unreadable",
        RowFault.CutShort => "cut short",
        RowFault.Impossible => "with impossible positions",
        RowFault.RepeatedTime => "with a repeated time",
        RowFault.BackwardTime => "with a time that goes back",
        _ => "with a time that jumps",
    };
}
