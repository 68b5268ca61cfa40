using System.Globalization;
using System.Text.Json;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Models;

/// <summary>The values that both kinds of model file hold.</summary>
internal static class ModelJson
{
    /// <summary>Six digits: the last bits of a fit differ between processors, and the file should not.</summary>
    public static double Rounded(double value) => double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    public static T OneOf<T>(this JsonField field, Func<T, string> name)
        where T : struct, Enum
    {
        var values = Enum.GetValues<T>();
        var text = field.Text().Trim();
        var index = Array.FindIndex(values, value => name(value).Equals(text, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? values[index] : throw field.Refusal($"{Quoted.Text(text)} is not one of {string.Join(", ", values.Select(name))}.");
    }

    public static double Within(this JsonField field, double least, double most) =>
        field.Number() is var value && value >= least && value <= most ? value : throw field.Refusal($"the value must be from {least} to {most}.");

    public static T[] AtLeastOne<T>(this JsonField field, Func<JsonField, T> read) =>
        field.Items() is { Count: > 0 } items ? [.. items.Select(read)] : throw field.Refusal("the list is empty.");

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> writeMembers)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            json.WriteStartObject();
            writeMembers(item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }
}
