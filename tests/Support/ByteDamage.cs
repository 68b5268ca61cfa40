using System.Text;

namespace KinectWalkway.Tests.Support;

/// <summary>Makes a damaged copy of a file.</summary>
internal static class ByteDamage
{
    private const int MaxEdits = 6;

    private static readonly string[] Insertions =
    [
        ",",
        ";",
        "\t",
        "\"",
        "\n",
        "\r",
        "\0",
        "-",
        ".",
        "e+267",
        "NaN",
        "99999999999999999999",
        "{",
        "]",
        "null",
        "\\ud800",
        "\uFEFF",
    ];

    /// <summary>For a format of fixed places: bytes are overwritten, and some copies cut short.</summary>
    public static byte[] Overwrite(byte[] original, Random random)
    {
        var bytes = original.ToArray();
        for (var edits = random.Next(1, MaxEdits); edits > 0; edits--)
        {
            bytes[(int)(bytes.Length * Math.Pow(random.NextDouble(), 3))] = (byte)random.Next(256);
        }

        return random.Next(8) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }

    /// <summary>For text: pieces are changed, removed, repeated and put in.</summary>
    public static byte[] Edit(byte[] original, Random random)
    {
        var bytes = original.ToList();
        for (var edits = random.Next(1, MaxEdits); edits > 0 && bytes.Count > 0; edits--)
        {
            // Squared, so that the header gets its share.
            var place = (int)(bytes.Count * Math.Pow(random.NextDouble(), 2));
            var length = Math.Min(random.Next(1, 30), bytes.Count - place);
            switch (random.Next(4))
            {
                case 0:
                    bytes[place] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(place, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(place, length));
                    break;
                default:
                    bytes.InsertRange(place, Encoding.UTF8.GetBytes(Insertions[random.Next(Insertions.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
