using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Tests.Support;

namespace KinectWalkway.Fuzz;

/// <summary>Damage that knows enough of a format to get past its first check.</summary>
internal static partial class Mutators
{
    private static readonly string[] OddValues =
    [
        "0",
        "-1",
        "1",
        "2",
        "255",
        "65536",
        "2147483647",
        "-2147483648",
        "1e9",
        "1e12",
        "1e18",
        "1e38",
        "1e308",
        "-1e308",
        "1e-30",
        "1e-320",
        "0.0001",
        "",
        "NaN",
        "null",
        "true",
        "[]",
        "{}",
        "\"\"",
        "\"\\u0000\"",
        "\"../é\"",
    ];

    public static byte[] Text(byte[] original, Random random)
    {
        var text = Encoding.UTF8.GetString(original);
        return random.Next(5) switch
        {
            0 => ByteDamage.Edit(original, random),
            1 => ByteDamage.Overwrite(original, random),
            2 => Encoding.UTF8.GetBytes(ChangeLines(text, random)),
            _ => Encoding.UTF8.GetBytes(ChangeValues(text, random)),
        };
    }

    public static byte[] Binary(byte[] original, Random random) =>
        random.Next(5) == 0 ? ByteDamage.Edit(original, random) : ByteDamage.Overwrite(original, random);

    /// <summary>Half of the copies have a damaged record with a checksum that fits it.</summary>
    public static byte[] Records(byte[] original, Random random)
    {
        if (random.Next(2) == 0)
        {
            return Binary(original, random);
        }

        var records = CheckedRecord.FindAll(original).ToList();
        var (start, content) = records[random.Next(records.Count)];
        var end = start + CheckedRecord.HeaderBytes + content.Length;
        return [.. original[..start], .. CheckedRecord.Wrap(Binary(content.ToArray(), random)), .. original[end..]];
    }

    /// <summary>Most copies are a sound archive of which one part is damaged.</summary>
    public static byte[] Zip(byte[] original, Random random)
    {
        if (random.Next(4) == 0)
        {
            return Binary(original, random);
        }

        using var bytes = new MemoryStream();
        using (var from = new ZipArchive(new MemoryStream(original)))
        using (var to = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            var victim = from.Entries[random.Next(from.Entries.Count)];
            foreach (var entry in from.Entries)
            {
                using var reader = new BinaryReader(entry.Open());
                var part = reader.ReadBytes((int)entry.Length);
                using var copy = to.CreateEntry(entry.FullName).Open();
                copy.Write(entry == victim ? Text(part, random) : part);
            }
        }

        return bytes.ToArray();
    }

    private static string ChangeValues(string text, Random random)
    {
        for (var edits = random.Next(1, 4); edits > 0; edits--)
        {
            // Squared, so that a header gets its share.
            var value = Value().Match(text, (int)(text.Length * Math.Pow(random.NextDouble(), 2)));
            text = text.Remove(value.Index, value.Length).Insert(value.Index, OddValues[random.Next(OddValues.Length)]);
        }

        return text;
    }

    private static string ChangeLines(string text, Random random)
    {
        var lines = text.Split('\n').ToList();
        var first = (int)(lines.Count * Math.Pow(random.NextDouble(), 2));
        var count = random.Next(2) == 0 ? 1 : random.Next(1, lines.Count - first + 1);
        switch (random.Next(3))
        {
            case 0:
                lines.RemoveRange(first, count);
                break;
            case 1:
                lines.InsertRange(random.Next(lines.Count), lines.GetRange(first, count));
                break;
            default:
                lines.Reverse(first, count);
                break;
        }

        return string.Join('\n', lines);
    }

    [GeneratedRegex("""(?<![\w.])-?\d[\d.]*|(?<=:\s*)"[^"]*"|(?<=[,\t])[A-Za-z_]+""")]
    private static partial Regex Value();
}
