using KinectWalkway.Core;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Tables;

/// <summary>The lines of a text file, with any line end, in a buffer that is used again for each.</summary>
/// <param name="name">What messages call the text.</param>
internal sealed class LineReader(string name, TextReader text) : IDisposable
{
    /// <summary>
    /// A row with every joint is about 2,000 characters. This leaves room for a laboratory's widest export.
    /// </summary>
    public const int MaxLineChars = 1_000_000;

    private const int FirstBufferChars = 32 * 1024;

    private char[] _buffer = new char[FirstBufferChars];
    private int _next;
    private int _end;

    public string Name => name;

    /// <summary>Valid until the next <see cref="Read"/>.</summary>
    public ReadOnlyMemory<char> Line { get; private set; }

    public int Number { get; private set; }

    /// <summary>False for a last line that the file ends in the middle of.</summary>
    public bool HasLineEnd { get; private set; }

    public bool Read()
    {
        var length = FindLineEnd();
        HasLineEnd = length >= 0;
        if (!HasLineEnd && _next == _end)
        {
            return false;
        }

        Line = _buffer.AsMemory(_next, HasLineEnd ? length : _end - _next);
        _next += Line.Length;
        if (HasLineEnd)
        {
            _next += _buffer.AsSpan(_next, _end - _next).StartsWith("\r\n") ? 2 : 1;
        }

        Number++;
        return true;
    }

    /// <summary>Whether this text from the file seems to have been decoded with the wrong code page.</summary>
    public bool IsGarbled(string piece) =>
        text is StreamReader { CurrentEncoding.DecoderFallback: Windows1252Fallback fallback }
        && fallback.IsGarbled(piece);

    public void Dispose() => text.Dispose();

    private int FindLineEnd()
    {
        while (true)
        {
            var unread = _buffer.AsSpan(_next, _end - _next);
            var length = unread.IndexOfAny('\r', '\n');
            var lengthSoFar = length < 0 ? unread.Length : length;
            if (lengthSoFar > MaxLineChars)
            {
                throw new BadInputException(
                    $"{name}, line {Number + 1}: the line is longer than the limit of {MaxLineChars:N0} characters. "
                        + "Is this a table?"
                );
            }

            // One more character is needed to tell CR from CR LF.
            var hasWholeLineEnd = length >= 0 && length < unread.Length - 1;
            if (hasWholeLineEnd || !Refill())
            {
                return length;
            }
        }
    }

    private bool Refill()
    {
        _buffer.AsSpan(_next, _end - _next).CopyTo(_buffer);
        _end -= _next;
        _next = 0;
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, 2 * _buffer.Length);
        }

        var count = text.Read(_buffer.AsSpan(_end));
        _end += count;
        return count > 0;
    }
}
