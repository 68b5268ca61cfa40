namespace KinectWalkway.Formats.Text;

internal static class Quoted
{
    private const int MaxLength = 40;

    /// <summary>A piece of a file for a message: short, in quotes, and without characters that a terminal would obey.</summary>
    public static string Text(ReadOnlySpan<char> text)
    {
        var shown = text[..Math.Min(text.Length, MaxLength)].ToArray().Select(letter => char.IsControl(letter) ? ' ' : letter);
        return $"\"{string.Concat(shown)}{(text.Length > MaxLength ? "..." : "")}\"";
    }
}
