using System.Numerics;
using System.Text.Json;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Documents.Calibrations;

/// <summary>The calibration as JSON. What is written reads back exactly.</summary>
public static class CalibrationFile
{
    public const int Version = 1;

    private const string FeetSeenKey = "feet_seen_m";

    /// <summary>
    /// Rounding to three decimals moves a product of two rows by up to 0.002; a scale of 1% moves it by 0.02.
    /// </summary>
    private const float RotationTolerance = 0.005f;

    /// <summary>Further than any walkway is long, and nearer than most places given in millimetres.</summary>
    private const float MaxTranslationM = 200;

    /// <summary>Enough to bring a table in Unix time to zero.</summary>
    private const double MaxTimeOffsetS = 1e10;

    public static WalkwayCalibration Read(string path) => From(JsonFile.Read(path));

    /// <param name="name">What messages call this text.</param>
    public static WalkwayCalibration Parse(string json, string name) => From(JsonFile.Parse(json, name));

    public static void Write(string path, WalkwayCalibration calibration) =>
        PendingFile.WriteAllText(path, ToJson(calibration));

    public static bool HasNote(string json, string note) =>
        JsonFile.Parse(json, "The calibration").Optional("note")?.Element.ToString() == note;

    public static string ToJson(WalkwayCalibration calibration) => ToJson(calibration, note: null);

    public static string ToJson(WalkwayCalibration calibration, string? note) =>
        JsonFile.Format(json =>
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            if (note is not null)
            {
                json.WriteString("note", note);
            }

            json.WriteStartArray("sensors");
            foreach (var sensor in calibration.Sensors)
            {
                WriteSensor(json, sensor, calibration.Coverage?.Find(sensor.Id));
            }

            json.WriteEndArray();
            json.WriteEndObject();
        });

    private static void WriteSensor(Utf8JsonWriter json, SensorPlacement sensor, Coverage? coverage)
    {
        var pose = sensor.ToWalkway;
        json.WriteStartObject();
        json.WriteString("id", sensor.Id);
        json.WritePropertyName("rotation");
        json.WriteRawValue($"[{OnOneLine(pose.RowX)}, {OnOneLine(pose.RowY)}, {OnOneLine(pose.RowZ)}]");
        json.WritePropertyName("translation_m");
        json.WriteRawValue(OnOneLine(pose.TranslationM));
        json.WriteNumber("time_offset_s", sensor.TimeOffsetS);
        if (coverage is not null)
        {
            var parts = coverage.Seen.Select(part => FormattableString.Invariant($"[{part.FromM}, {part.ToM}]"));
            json.WritePropertyName(FeetSeenKey);
            json.WriteRawValue($"[{string.Join(", ", parts)}]");
        }

        json.WriteEndObject();
    }

    private static string OnOneLine(Vector3 vector) =>
        FormattableString.Invariant($"[{vector.X}, {vector.Y}, {vector.Z}]");

    private static WalkwayCalibration From(JsonField root)
    {
        root.Version(Version);
        root.AllowOnly("version", "sensors", "note");
        var sensors = new List<SensorPlacement>();
        var coverage = new List<Coverage>();
        var ids = new HashSet<string>();
        foreach (var entry in root["sensors"].Items())
        {
            var sensor = ReadSensor(entry);
            if (!ids.Add(sensor.Id))
            {
                throw root.Refusal($"sensor {Quoted.Text(sensor.Id)} is listed twice.");
            }

            sensors.Add(sensor);
            if (Named(entry, sensor.Id).Optional(FeetSeenKey) is { } seen)
            {
                coverage.Add(new Coverage(sensor, ReadExtents(seen)));
            }
        }

        if (sensors.Count == 0)
        {
            throw root.Refusal("the list of sensors is empty.");
        }

        // With a sensor left out, the coverage would show holes that are not there.
        var isMeasured = coverage.Count == sensors.Count;
        return new WalkwayCalibration(sensors) { Coverage = isMeasured ? new WalkwayCoverage(coverage) : null };
    }

    private static JsonField Named(JsonField entry, string id) => entry with { Place = $"sensor {Quoted.Text(id)}" };

    private static Extent[] ReadExtents(JsonField field)
    {
        var parts = field.AtLeastOne(ReadExtent);
        var isInOrder = parts.Zip(parts.Skip(1)).All(pair => pair.First.ToM < pair.Second.FromM);
        if (!isInOrder || parts.Any(part => part.LengthM <= 0))
        {
            throw field.Refusal("each part must end after it begins, and before the next begins.");
        }

        return parts;
    }

    private static Extent ReadExtent(JsonField field)
    {
        var ends = field.Items(2);
        return new Extent(
            ends[0].Within(-MaxTranslationM, MaxTranslationM),
            ends[1].Within(-MaxTranslationM, MaxTranslationM)
        );
    }

    private static SensorPlacement ReadSensor(JsonField entry)
    {
        var id = entry["id"].Text().Trim();
        if (id.Length == 0)
        {
            throw entry.Refusal("the id is empty.");
        }

        var sensor = Named(entry, id);
        sensor.AllowOnly("id", "rotation", "translation_m", "time_offset_s", FeetSeenKey, "note");
        var rows = sensor["rotation"].Items(3);
        var pose = new RigidTransform(
            ReadVector(rows[0]),
            ReadVector(rows[1]),
            ReadVector(rows[2]),
            ReadVector(sensor["translation_m"])
        );
        var timeOffsetS = sensor.Optional("time_offset_s")?.Number() ?? 0;
        if (FaultOf(pose, timeOffsetS) is { } fault)
        {
            throw sensor.Refusal(fault);
        }

        return new SensorPlacement(id, pose, timeOffsetS);
    }

    private static Vector3 ReadVector(JsonField field)
    {
        var items = field.Items(3);
        return new Vector3(items[0].SingleNumber(), items[1].SingleNumber(), items[2].SingleNumber());
    }

    private static string? FaultOf(RigidTransform pose, double timeOffsetS)
    {
        var (x, y, z, translationM) = pose;
        if (!IsNear(new Vector3(x.LengthSquared(), y.LengthSquared(), z.LengthSquared()), Vector3.One))
        {
            return "the matrix is not a rotation: it scales. Its rows have lengths "
                + $"{x.Length():0.###}, {y.Length():0.###} and {z.Length():0.###}, and each must be 1.";
        }

        if (!IsNear(new Vector3(Vector3.Dot(x, y), Vector3.Dot(y, z), Vector3.Dot(z, x)), Vector3.Zero))
        {
            return "the matrix is not a rotation: its rows are not at right angles.";
        }

        if (Vector3.Dot(Vector3.Cross(x, y), z) < 0)
        {
            return "the matrix is not a rotation: it mirrors, which would swap left and right.";
        }

        if (translationM.Length() > MaxTranslationM)
        {
            return $"translation_m puts it more than {MaxTranslationM} m away. Is it in millimetres?";
        }

        return Math.Abs(timeOffsetS) > MaxTimeOffsetS ? "time_offset_s is too large to be in seconds." : null;
    }

    private static bool IsNear(Vector3 actual, Vector3 expected) =>
        Vector3.LessThanOrEqualAll(Vector3.Abs(actual - expected), new Vector3(RotationTolerance));
}
