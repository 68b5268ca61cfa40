using System.Buffers;
using System.Globalization;
using System.Text.Json;

namespace KinectWalkway.Formats.Results;

internal static class CurveJson
{
    private const int MostBytesInNumber = 24;

    /// <summary>A list of numbers on one line, where an indenting writer would give each its own.</summary>
    public static void WriteCurve(this Utf8JsonWriter json, string key, double[] values, int decimals)
    {
        var text = ArrayPool<byte>.Shared.Rent((values.Length * (MostBytesInNumber + 1)) + 2);
        var scale = Math.Pow(10, decimals);
        var length = 0;
        text[length++] = (byte)'[';
        for (var i = 0; i < values.Length; i++)
        {
            if (i > 0)
            {
                text[length++] = (byte)',';
            }

            // A decimal made of whole units prints exactly, and several times faster than a double.
            var units = (int)Math.Round(values[i] * scale);
            new decimal(Math.Abs(units), 0, 0, units < 0, (byte)decimals).TryFormat(text.AsSpan(length), out var written, default, CultureInfo.InvariantCulture);
            length += written;
        }

        text[length++] = (byte)']';
        json.WritePropertyName(key);
        json.WriteRawValue(text.AsSpan(0, length), skipInputValidation: true);
        ArrayPool<byte>.Shared.Return(text);
    }
}
