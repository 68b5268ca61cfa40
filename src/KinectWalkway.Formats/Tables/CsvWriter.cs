using System.Buffers;
using System.Globalization;
using System.Text;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Formats.Tables;

/// <summary>
/// Writes comma-separated UTF-8 that a spreadsheet opens as it was meant. The last rows go out at <see cref="Flush"/>.
/// </summary>
public sealed class CsvWriter(Stream output)
{
    private const int FlushAtBytes = 32 * 1024;
    private const int MaxNumberBytes = 64;
    private const int MicrosecondDecimals = 6;

    /// <summary>Beyond this a scaled value no longer has an exact last digit.</summary>
    private const double MaxScaledValue = 1e15;

    /// <summary>
    /// Semicolons and tabs too: a spreadsheet that splits there could otherwise find a formula after them.
    /// </summary>
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    private static readonly long[] Scales = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000];

    private readonly ArrayBufferWriter<byte> _buffer = new(FlushAtBytes);
    private bool _rowIsOpen;

    /// <summary>
    /// Excel needs this at the start of a file to read accents. Leave it out of tables that hold only ASCII.
    /// </summary>
    public void ByteOrderMark() => _buffer.Write(Encoding.UTF8.Preamble);

    /// <summary>A whole row of text, such as the header.</summary>
    public void Row(params IEnumerable<string> cells)
    {
        foreach (var cell in cells)
        {
            Text(cell);
        }

        EndRow();
    }

    /// <summary>
    /// Text that begins like a formula gets an apostrophe before it, so that a spreadsheet shows it and does not run
    /// it.
    /// </summary>
    public void Text(string? text)
    {
        text ??= "";
        var looksLikeFormula =
            text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] || text is ['\t' or '\r' or '\n', ..];
        if (looksLikeFormula)
        {
            text = "'" + text;
        }

        if (text.AsSpan().ContainsAny(NeedQuotes))
        {
            text = $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
        }

        Empty();
        Encoding.UTF8.GetBytes(text, _buffer);
    }

    public void Empty(int cells = 1)
    {
        var commas = _rowIsOpen ? cells : cells - 1;
        _buffer.GetSpan(commas)[..commas].Fill((byte)',');
        _buffer.Advance(commas);
        _rowIsOpen = true;
    }

    public void WholeNumber(long value) => Scaled(value, decimals: 0);

    /// <summary>In seconds, exactly.</summary>
    public void Time(WalkwayTime time) => Scaled(time.Microseconds, MicrosecondDecimals);

    /// <summary>With up to six decimals. What is null or not finite is an empty cell.</summary>
    public void Number(double? value, int decimals)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            Empty();
            return;
        }

        var scaled = Math.Round(number * Scales[decimals]);
        if (Math.Abs(scaled) < MaxScaledValue)
        {
            Scaled((long)scaled, decimals);
        }
        else
        {
            Exact(number);
        }
    }

    /// <summary>With the fewest digits that read back as the same value.</summary>
    public void Exact<T>(T value)
        where T : IUtf8SpanFormattable
    {
        Empty();
        value.TryFormat(_buffer.GetSpan(MaxNumberBytes), out var length, default, CultureInfo.InvariantCulture);
        _buffer.Advance(length);
    }

    public void EndRow()
    {
        _buffer.Write("\n"u8);
        _rowIsOpen = false;
        if (_buffer.WrittenCount >= FlushAtBytes)
        {
            Flush();
        }
    }

    public void Flush()
    {
        output.Write(_buffer.WrittenSpan);
        _buffer.ResetWrittenCount();
    }

    /// <summary>
    /// Writes digits from the right. The general formatter would take most of the time of writing fused skeletons.
    /// </summary>
    private void Scaled(long value, int decimals)
    {
        Span<byte> text = stackalloc byte[MaxNumberBytes];
        var start = text.Length;
        var rest = unchecked((ulong)(value < 0 ? -value : value));
        for (var place = 0; place <= decimals || rest != 0; place++)
        {
            if (place == decimals && decimals > 0)
            {
                start--;
                text[start] = (byte)'.';
            }

            var higher = rest / 10;
            start--;
            text[start] = (byte)('0' + (rest - (10 * higher)));
            rest = higher;
        }

        if (value < 0)
        {
            start--;
            text[start] = (byte)'-';
        }

        // The comma goes with the digits, so that a number takes one write to the buffer.
        if (_rowIsOpen)
        {
            start--;
            text[start] = (byte)',';
        }

        _buffer.Write(text[start..]);
        _rowIsOpen = true;
    }
}
