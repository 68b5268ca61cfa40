using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.References;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Documents.References;

/// <summary>The figures of typical children at five speeds, from calibration/norms/speeds.json.</summary>
/// <param name="FreeSpeed">The scaled speed that they choose themselves.</param>
internal sealed record PublishedSpeeds(
    string Description,
    int Subjects,
    MeasureRange FreeSpeed,
    IReadOnlyList<SpeedClass> Classes
)
{
    public static PublishedSpeeds Load()
    {
        var root = JsonFile.Parse(EmbeddedFile.Read(typeof(PublishedSpeeds), "norms/speeds.json")!, "speeds");
        root.Version(1);
        return new PublishedSpeeds(
            root["description"].Text(),
            root["subjects"].WholeNumber(),
            NormsFile.ReadRange(root["free_scaled_speed"]),
            [.. root["classes"].Items().Select(ReadClass)]
        );
    }

    private static SpeedClass ReadClass(JsonField field)
    {
        var angles = CurveCatalogue
            .All.Where(curve => field.Optional(curve.Key) is not null)
            .ToDictionary(curve => curve, curve => NormsFile.ReadBand(field[curve.Key])!);
        return new SpeedClass(field["scaled_speed"].Number(), angles, NormsFile.ReadRanges(field["ranges"]));
    }
}
