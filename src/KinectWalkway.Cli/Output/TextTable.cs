using System.Globalization;

namespace KinectWalkway.Cli.Output;

/// <summary>Indented columns for a terminal: names at the left, figures aligned at the right.</summary>
internal static class TextTable
{
    private const int MaxDecimals = 9;

    public static string Figure(double? value, string format = "0.00") => value?.ToString(format, CultureInfo.InvariantCulture) ?? "-";

    /// <summary>With as many decimals as give the scale three digits.</summary>
    public static string Figure(double? value, double scale, bool isSigned = false)
    {
        var decimals = scale == 0 ? 0 : Math.Clamp(2 - (int)Math.Floor(Math.Log10(Math.Abs(scale))), 0, MaxDecimals);
        var digits = $"0.{new string('0', decimals)}";
        return Figure(value, $"{(isSigned ? "+" : "")}{digits};-{digits};{digits}");
    }

    public static void Write(TextWriter output, IReadOnlyList<string[]> rows)
    {
        var widths = rows[0].Select((_, column) => rows.Max(row => row[column].Length)).ToArray();
        foreach (var row in rows)
        {
            output.WriteLine($"  {string.Join("  ", row.Select((cell, column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column])))}".TrimEnd());
        }
    }
}
