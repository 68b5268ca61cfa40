using System.Globalization;
using System.Text.Json;

namespace KinectWalkway.Documents.Models;

/// <summary>The values that both kinds of model file hold.</summary>
internal static class ModelJson
{
    /// <summary>Six digits: the last bits of a fit differ between processors, and the file should not.</summary>
    public static double Rounded(double value) =>
        double.Parse(value.ToString("G6", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public static string Name<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
