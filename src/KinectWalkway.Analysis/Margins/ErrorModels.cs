using System.Globalization;

namespace KinectWalkway.Analysis.Margins;

/// <summary>The error model of each measure, from calibration/error-models.csv, which the build embeds.</summary>
/// <remarks>SDs, CVs, symmetry indices and differences follow from their parents'.</remarks>
internal static class ErrorModels
{
    private static readonly Dictionary<string, ErrorModel> ByKey = Read();

    public static ErrorModel Of(string key) => ByKey[key];

    private static Dictionary<string, ErrorModel> Read()
    {
        using var table = new StreamReader(typeof(ErrorModels).Assembly.GetManifestResourceStream("error-models.csv")!);
        table.ReadLine();
        var models = new Dictionary<string, ErrorModel>();
        while (table.ReadLine()?.Split(',') is [var key, .. var cells])
        {
            var parts = Array.ConvertAll(cells, cell => double.Parse(cell, CultureInfo.InvariantCulture));
            models[key] = new ErrorModel(parts[0], parts[1], parts[2], parts[3], parts[4]);
        }

        return models;
    }
}
