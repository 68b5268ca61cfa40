using System.Globalization;
using System.Text;
using ADRaffy.ENSNormalize;

namespace KinectWalkway.Formats.Text;

/// <summary>The one rule for whether two spellings of a name are the same, in any script.</summary>
/// <remarks>
/// ENSNormalize is used for its Unicode forms alone. The tool runs without ICU, where <see cref="string.Normalize()"/>
/// changes nothing, so a code stored as Ö would no longer match one that is typed as O and a combining mark.
/// </remarks>
public static class NameKey
{
    private const int FirstFullWidth = 0xFF01;
    private const int LastFullWidth = 0xFF5E;
    private const int FullWidthShift = FirstFullWidth - '!';

    public static IEqualityComparer<string> Comparer { get; } =
        EqualityComparer<string>.Create(
            (first, second) => AreSame(first ?? "", second ?? ""),
            name => Of(name).GetHashCode(StringComparison.Ordinal)
        );

    /// <summary>
    /// Equal for names that differ only in capitals, Unicode form, letter width, kinds of space or invisible marks.
    /// Accents count: Ö is not O.
    /// </summary>
    public static string Of(string name)
    {
        if (Ascii.IsValid(name))
        {
            return name.Trim().ToLowerInvariant();
        }

        var folded = new StringBuilder(name.Length);
        foreach (var letter in Composed(name).EnumerateRunes())
        {
            folded.Append(Folded(letter));
        }

        return ENSNormalize.NF.NFD(folded.ToString()).Trim();
    }

    public static bool AreSame(string first, string second) => Of(first) == Of(second);

    /// <summary>In Unicode's composed form (NFC), which is how most keyboards type.</summary>
    public static string Composed(string name) => Ascii.IsValid(name) ? name : ENSNormalize.NF.NFC(name);

    private static string Folded(Rune letter)
    {
        if (Rune.GetUnicodeCategory(letter) == UnicodeCategory.Format)
        {
            return "";
        }

        if (Rune.IsWhiteSpace(letter))
        {
            return " ";
        }

        if (letter.Value is >= FirstFullWidth and <= LastFullWidth)
        {
            letter = new Rune(letter.Value - FullWidthShift);
        }

        // Through the capital, because some letters have two small forms, as Greek σ and ς.
        return letter.Value switch
        {
            'ß' or 'ẞ' => "ss",
            'İ' or 'ı' => "i",
            _ => Rune.ToLowerInvariant(Rune.ToUpperInvariant(letter)).ToString(),
        };
    }
}
