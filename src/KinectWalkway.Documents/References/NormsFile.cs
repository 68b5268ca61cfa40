using System.Numerics;
using System.Text.Json;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.References;
using KinectWalkway.Analysis.Shapes;
using KinectWalkway.Analysis.Signals;
using KinectWalkway.Core;
using KinectWalkway.Documents.Settings;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Documents.References;

/// <summary>A reference as JSON.</summary>
public static class NormsFile
{
    /// <summary>Version 1 has the hip, the knee and the ankle alone.</summary>
    private const int Version = 2;
    private const int AngleDecimals = 2;
    private const int ShapeDecimals = 5;
    private const double FullTurnDeg = 360;

    /// <param name="nameOrPath">"child", "adult", or the path of a reference.</param>
    public static Norms Load(string nameOrPath) =>
        ShippedNames.Norms.Match(nameOrPath) switch
        {
            "child" => ShippedNorms.Child,
            "adult" => ShippedNorms.Adult,
            _ when File.Exists(nameOrPath) => Read(JsonFile.Read(nameOrPath)),
            _ => throw new BadInputException(
                $"There is no reference {Quoted.Text(nameOrPath)}. "
                    + "Choose child, adult, or a file made by 'walkway norms'."
            ),
        };

    public static Norms Parse(string json, string name) => Read(JsonFile.Parse(json, name));

    public static string ToJson(Norms norms) =>
        JsonFile.Format(json =>
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            WriteOrigin(json, norms);
            foreach (var curve in CurveCatalogue.Angles)
            {
                json.WriteStartObject(curve.Key);
                Write(json, "angle_deg", norms[curve].AngleDeg);
                Write(json, "difference_deg", norms[curve].DifferenceDeg);
                if (norms[curve].Consensus is { } shape)
                {
                    json.WriteStartObject("consensus");
                    json.WriteCurve("forward", Array.ConvertAll(shape, point => (double)point.X), ShapeDecimals);
                    json.WriteCurve("up", Array.ConvertAll(shape, point => (double)point.Y), ShapeDecimals);
                    json.WriteEndObject();
                }

                json.WriteEndObject();
            }

            json.WriteStartObject("ranges");
            foreach (var (key, range) in norms.Ranges)
            {
                json.WriteStartObject(key);
                json.WriteValue("mean", range.Mean);
                json.WriteValue("sd", range.Sd);
                json.WriteNumber("subjects", range.Subjects);
                json.WriteEndObject();
            }

            json.WriteEndObject();
            json.WriteEndObject();
        });

    /// <summary>What a reference is and how large, into an open object.</summary>
    public static void WriteOrigin(Utf8JsonWriter json, Norms norms)
    {
        json.WriteString("name", norms.Name);
        json.WriteString("description", norms.Description);
        json.WriteNumber("subjects", norms.Subjects);
        json.WriteNumber("walks", norms.Walks);
        json.WriteNumber("cycles", norms.Cycles);
        json.WriteBoolean("marker_based", norms.IsMarkerBased);
    }

    private static void Write(Utf8JsonWriter json, string key, Band? band)
    {
        if (band is not null)
        {
            json.WriteStartObject(key);
            json.WriteNumber("subjects", band.Count);
            json.WriteCurve("mean", band.Mean, AngleDecimals);
            json.WriteCurve("sd", band.Sd, AngleDecimals);
            json.WriteEndObject();
        }
    }

    private static Norms Read(JsonField root)
    {
        root.Version(Version);
        root.AllowOnly([
            "version",
            "name",
            "description",
            "subjects",
            "walks",
            "cycles",
            "marker_based",
            "ranges",
            .. CurveCatalogue.Angles.Select(curve => curve.Key),
        ]);
        var ranges = ReadRanges(root["ranges"]);
        var curves = CurveCatalogue
            .Angles.Where(curve => root.Optional(curve.Key) is not null)
            .ToDictionary(curve => curve, curve => ReadCurve(root[curve.Key]));
        return new Norms(
            root["name"].Text(),
            root["description"].Text(),
            Subjects(root),
            root["walks"].WholeNumber(),
            root["cycles"].WholeNumber(),
            curves,
            ranges
        )
        {
            IsMarkerBased = root.Optional("marker_based")?.Boolean() ?? false,
        };
    }

    internal static Dictionary<string, MeasureRange> ReadRanges(JsonField field)
    {
        var ranges = new Dictionary<string, MeasureRange>(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, range) in field.Members())
        {
            ranges[key] = ReadRange(range);
        }

        return ranges;
    }

    internal static MeasureRange ReadRange(JsonField range) =>
        new(range["mean"].Number(), range["sd"].Within(0, double.MaxValue), Subjects(range));

    private static CurveNorms ReadCurve(JsonField curve)
    {
        curve.AllowOnly("angle_deg", "difference_deg", "consensus");
        return new CurveNorms(
            ReadBand(curve.Optional("angle_deg")),
            ReadBand(curve.Optional("difference_deg")),
            ReadShape(curve.Optional("consensus"))
        );
    }

    internal static Band? ReadBand(JsonField? field)
    {
        if (field is not { } band)
        {
            return null;
        }

        return new Band(
            Numbers(band["mean"], CurveDefinition.Points, -FullTurnDeg, FullTurnDeg),
            Numbers(band["sd"], CurveDefinition.Points, 0, FullTurnDeg),
            Subjects(band)
        );
    }

    private static Vector2[]? ReadShape(JsonField? field)
    {
        if (field is not { } consensus)
        {
            return null;
        }

        var forward = Numbers(consensus["forward"], JointShape.Landmarks, -1, 1);
        var up = Numbers(consensus["up"], JointShape.Landmarks, -1, 1);
        var shape = new Vector2[JointShape.Landmarks];
        var hasSize = false;
        for (var i = 0; i < shape.Length; i++)
        {
            shape[i] = new Vector2((float)forward[i], (float)up[i]);
            hasSize |= shape[i] != shape[0];
        }

        if (!hasSize)
        {
            throw consensus.Refusal("all the landmarks are in one place.");
        }

        return shape;
    }

    private static int Subjects(JsonField owner)
    {
        var field = owner["subjects"];
        var count = field.WholeNumber();
        if (count < NormsBuilder.MinSubjects)
        {
            throw field.Refusal($"at least {NormsBuilder.MinSubjects} people are needed.");
        }

        return count;
    }

    private static double[] Numbers(JsonField list, int count, double least, double most)
    {
        var items = list.Items(count);
        var numbers = new double[count];
        for (var i = 0; i < count; i++)
        {
            numbers[i] = items[i].Within(least, most);
        }

        return numbers;
    }
}
