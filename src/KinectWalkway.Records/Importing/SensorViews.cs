using System.Text.RegularExpressions;
using KinectWalkway.Core;

namespace KinectWalkway.Records.Importing;

/// <summary>Keeps several sensors' files of one walk from being imported as a walk each.</summary>
/// <remarks>
/// Their times cannot tell, because separate trials begin at 0 too, and sensors at two ends of a walkway see different
/// steps. Their names can: a table is named after its sensor.
/// </remarks>
public static partial class SensorViews
{
    /// <param name="paths">Files of one visit, each of which is to be a recording of its own.</param>
    public static void RequireNone(IEnumerable<string> paths)
    {
        var views = paths
            .Select(path => Path.GetFileName(path))
            .Where(name => SensorName().IsMatch(name))
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        if (views is [var first, var second, ..])
        {
            throw new BadInputException(
                $"{first} and {second} are named like two sensors' views of one walk, which would count twice. "
                    + "They must be imported together with their calibration, on the server's computer. "
                    + "If they are separate walks, rename the files."
            );
        }
    }

    [GeneratedRegex(
        @"^((k|kinect|cam|camera|sensor|sub)[ _-]?\d+|master)\.(csv|tsv|txt|json)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex SensorName();
}
