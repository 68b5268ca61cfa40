using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Tables;

public static class ColumnName
{
    /// <summary>The letters and digits of a name in lower case, so that "Time (s)" and "time_s" are one name.</summary>
    public static string Key(string name)
    {
        name = NameKey.Composed(name);
        var key = new char[name.Length];
        var length = 0;
        foreach (var letter in name)
        {
            if (char.IsLetterOrDigit(letter))
            {
                // The micro sign and the Greek mu, as in µs.
                var isMicro = letter is '\u00B5' or '\u03BC' or '\u039C';
                key[length] = isMicro ? 'u' : char.ToLowerInvariant(letter);
                length++;
            }
        }

        return new string(key, 0, length);
    }
}
