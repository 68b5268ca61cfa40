using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;
using KinectWalkway.Formats.Recordings;

namespace KinectWalkway.Tests.Formats.Recordings;

public sealed class RecordingTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("k1.csv k2.csv", false, "2 files need --calibration")]
    [InlineData("k1.csv k2.csv", true, "k2.csv: sensor \"k2\" is not in the calibration, which has \"k1\"")]
    [InlineData("k1.csv again/k1.txt", true, "k1.txt are both of sensor \"k1\"")]
    public void Files_that_do_not_fit_the_calibration_are_refused_by_name(
        string names,
        bool isCalibrated,
        string message
    )
    {
        var paths = names.Split(' ').Select(name => _folder.Write(name, ""));

        var refusal = Assert.Throws<BadInputException>(() =>
            Open(paths, isCalibrated ? WalkwayCalibration.Identity("k1") : null, [])
        );

        Assert.Contains(message, refusal.Message);
    }

    [RecordingsFact]
    public void Faulty_rows_and_the_order_of_files_do_not_change_a_real_walk()
    {
        var calibration = CalibrationFile.Read(Repository.Recording("kinect/s01/calibration.json"));
        var clean = "135".Select(sensor => Repository.Recording($"kinect/s01/normal-3/k{sensor}.csv")).ToList();
        var faulty = clean
            .Select(path =>
                _folder.Write(Path.GetFileName(path), string.Join('\n', WithFaults(File.ReadAllLines(path))))
            )
            .Reverse();
        List<string> warnings = [];

        var expected = Assert.Single(Open(clean, calibration, []).Walks());
        var actual = Assert.Single(Open(faulty, calibration, warnings).Walks());

        Assert.NotEmpty(expected.Events);
        Assert.Equal(expected.Events, actual.Events);
        Assert.Equal(3, warnings.Count(warning => warning.Contains("Dropped 3 rows")));
    }

    private static string[] WithFaults(string[] lines) =>
        [.. lines[..30], "USB reset", lines[10], "99" + lines[30], .. lines[30..]];

    private static Recording Open(IEnumerable<string> paths, WalkwayCalibration? calibration, List<string> warnings) =>
        new([.. paths], calibration, ModelFile.Load("default"), rateHz: null, warnings.Add);
}
