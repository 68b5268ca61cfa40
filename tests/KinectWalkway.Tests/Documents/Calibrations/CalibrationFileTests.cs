using System.Numerics;
using System.Text;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Tests.Formats;

namespace KinectWalkway.Tests.Documents.Calibrations;

public sealed class CalibrationFileTests : IDisposable
{
    private const string Sensor =
        """{"id": "k1", "rotation": [[1,0,0],[0,1,0],[0,0,1]], "translation_m": [0,0,0], "time_offset_s": 0}""";
    private const string Plain = $$"""{"version": 1, "sensors": [{{Sensor}}]}""";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Any_rotation_reads_back_exactly_and_is_accepted_rounded_to_three_decimals()
    {
        var random = new Random(5);
        float Angle() => random.NextSingle() * MathF.Tau;
        static Vector3 Rounded(Vector3 row) => Vector3.Round(row * 1000) / 1000;
        for (var trial = 0; trial < 500; trial++)
        {
            var turn = Matrix4x4.CreateFromYawPitchRoll(Angle(), Angle(), Angle());
            var exact = new RigidTransform(
                turn.X.AsVector3(),
                turn.Y.AsVector3(),
                turn.Z.AsVector3(),
                new Vector3(Angle(), -Angle(), Angle() * 1e-7f)
            );
            var rounded = new RigidTransform(
                Rounded(exact.RowX),
                Rounded(exact.RowY),
                Rounded(exact.RowZ),
                Vector3.Zero
            );
            var calibration = new WalkwayCalibration([new("a \"b\"", exact, random.NextDouble()), new("é", rounded)]);

            Assert.Equal(
                calibration.Sensors,
                CalibrationFile.Parse(CalibrationFile.ToJson(calibration), "test").Sensors
            );
        }
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("latin1", false)]
    public void An_edited_file_is_read_in_any_encoding(string encodingName, bool withMark)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var text = "// Salle à manger\r\n" + Plain.Replace("k1", "fenêtre").Replace("}]}", ",}, /* more later */ ],}");
        File.WriteAllBytes(
            _folder["room.json"],
            [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)]
        );

        Assert.Equal(
            WalkwayCalibration.Identity("fenêtre").Sensors,
            CalibrationFile.Read(_folder["room.json"]).Sensors
        );
    }

    [Theory]
    [InlineData("[0,0,1]]", "[0,0,-1]]", "room.json, sensor \"k1\": the matrix is not a rotation: it mirrors")]
    [InlineData("[0,0,1]]", "[0,0,1.01]]", "it scales")]
    [InlineData("[0,0,1]]", "[0,0.6,0.8]]", "not at right angles")]
    [InlineData(",[0,0,1]]", "]", "sensor \"k1\".rotation: 3 values are needed, not 2")]
    [InlineData("[0,0,0]", "[3400,900,0]", "millimetres")]
    [InlineData("[0,0,0]", "[0,\"NaN\",0]", "translation_m[1]: a number is needed")]
    [InlineData("time_offset_s", "time_ofset_s", "sensor \"k1\": the key \"time_ofset_s\" is not known")]
    [InlineData("\"translation_m\": [0,0,0],", "", "sensor \"k1\": the key \"translation_m\" is missing")]
    [InlineData("\"time_offset_s\"", "\"id\"", "given twice")]
    [InlineData("\"time_offset_s\": 0", "\"feet_seen_m\": [[2, 1]]", "feet_seen_m: each part must end after it begins")]
    [InlineData("\"time_offset_s\": 0", "\"feet_seen_m\": [[0, 2], [1, 3]]", "before the next begins")]
    [InlineData("\"time_offset_s\": 0", "\"feet_seen_m\": [[0, 2, 3]]", "2 values are needed")]
    [InlineData("\"time_offset_s\": 0", "\"feet_seen_m\": []", "feet_seen_m")]
    [InlineData("\"version\": 1", "\"version\": 2, \"lenses\": []", "room.json: this is version 2")]
    [InlineData(Sensor, $"{Sensor},{Sensor}", "sensor \"k1\" is listed twice")]
    [InlineData(Sensor, "", "the list of sensors is empty")]
    [InlineData("}]}", "}\n", "room.json, line 2: this is not valid JSON")]
    public void A_wrong_calibration_is_refused_by_file_and_sensor(string right, string wrong, string message) =>
        Assert.Contains(
            message,
            Assert
                .Throws<BadInputException>(() => CalibrationFile.Parse(Plain.Replace(right, wrong), "room.json"))
                .Message
        );

    [Fact]
    public void The_measured_coverage_is_kept_unless_a_sensor_lacks_it()
    {
        var sensors = StandardLayouts.Default.Sensors;
        Extent[] seen = [new(0.1, 1.7), new(2.3, 4)];
        string Json(IEnumerable<SensorPlacement> measured) =>
            CalibrationFile.ToJson(
                new(sensors) { Coverage = new([.. measured.Select(sensor => new Coverage(sensor, seen))]) }
            );

        Assert.Equal(seen, CalibrationFile.Parse(Json(sensors), "test").Coverage!.Find("k3")!.Seen);
        Assert.Null(CalibrationFile.Parse(Json(sensors.Skip(1)), "test").Coverage);
    }

    [Fact]
    public void Damage_is_refused_or_leaves_a_rotation() => Mutations.Run($"/*{new string(' ', 200)}*/{Plain}", bytes =>
        {
            File.WriteAllBytes(_folder["room.json"], bytes);

            var pose = CalibrationFile.Read(_folder["room.json"]).Sensors[0].ToWalkway;

            Assert.Equal(1, Vector3.Dot(Vector3.Cross(pose.RowX, pose.RowY), pose.RowZ), 0.01);
        });
}
