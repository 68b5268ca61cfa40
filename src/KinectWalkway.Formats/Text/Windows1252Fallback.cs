using System.Text;

namespace KinectWalkway.Formats.Text;

/// <summary>Reads bytes that are not valid UTF-8 as Windows-1252, so that a file of either kind is decoded in one pass.</summary>
internal sealed class Windows1252Fallback : DecoderFallback
{
    private const int LongestInvalidSequenceBytes = 4;

    public override int MaxCharCount => LongestInvalidSequenceBytes;

    public override DecoderFallbackBuffer CreateFallbackBuffer() => new Replacement();

    private sealed class Replacement : DecoderFallbackBuffer
    {
        private const int CodePage = 1252;

        private string _text = "";
        private int _next;

        public override int Remaining => _text.Length - _next;

        public override bool Fallback(byte[] bytesUnknown, int index)
        {
            _text = CodePagesEncodingProvider.Instance.GetEncoding(CodePage)!.GetString(bytesUnknown);
            _next = 0;
            return true;
        }

        public override char GetNextChar() => Remaining > 0 ? _text[_next++] : '\0';

        public override bool MovePrevious()
        {
            if (_next == 0)
            {
                return false;
            }

            _next--;
            return true;
        }
    }
}
