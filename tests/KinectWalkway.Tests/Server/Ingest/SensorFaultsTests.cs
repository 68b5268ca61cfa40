using KinectWalkway.Agent.Uplink;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Server.Ingest;
using KinectWalkway.Tests.Records;
using Wire = KinectWalkway.Protocol.V1;

namespace KinectWalkway.Tests.Server.Ingest;

public sealed class SensorFaultsTests
{
    private static readonly WalkwayCalibration Layout = ScratchStore.Simulation.Calibration;

    private static readonly Wire.Body Sound = FrameStamper.ToWire(
        ScratchStore.Simulation.Frames("k2").SelectMany(frame => frame.Bodies).ElementAt(150)
    );

    private static readonly Dictionary<string, Wire.Body> Wrong = new()
    {
        ["millimetres"] = Moved((value, _) => 1000 * value),
        ["centimetres"] = Moved((value, _) => 100 * value),
        ["far too large"] = Moved((value, _) => 3.28f * value),
        ["far too small"] = Moved((value, _) => value / 1000),
        ["not finite"] = Moved((_, _) => float.NaN),
        ["upside down"] = Moved((value, axis) => axis == 2 ? value : -value),
        ["25 joints"] = With(Sound.PositionsM.Take(75), Sound.Confidences.Take(25)),
        ["64 coordinates"] = With(Sound.PositionsM.Take(64), Sound.Confidences),
        ["0 confidences"] = With(Sound.PositionsM, []),
        ["above 3"] = With(Sound.PositionsM, Enumerable.Repeat(100U, 32)),
        ["confidence above 0"] = With(Sound.PositionsM, Enumerable.Repeat(0U, 32)),
    };

    private readonly SensorState _sensor = new("k2", Layout);

    public static TheoryData<string> Causes => [.. Wrong.Keys];

    [Theory]
    [MemberData(nameof(Causes))]
    public void Wrong_bodies_are_named_until_sound_ones_come(string cause)
    {
        Send(Wrong[cause], frames: 150);
        Assert.Contains(cause, _sensor.Faults.First?.Text, StringComparison.Ordinal);

        Send(Sound, frames: 30);
        Assert.Null(_sensor.Faults.First);
    }

    [Fact]
    public void An_empty_room_and_a_new_run_of_the_agent_do_not_end_a_fault_of_the_bodies()
    {
        Send(Wrong["millimetres"], frames: 15);

        for (var i = 0; i < 100; i++)
        {
            _sensor.Faults.NoteStamp(epoch: 2, fault: null);
        }

        Assert.Equal(Wire.SensorFaultKind.WrongSize, _sensor.Faults.First?.Kind);
    }

    [Theory]
    [InlineData(9, false)]
    [InlineData(1, true)]
    public void The_odd_bad_frame_is_no_fault_but_every_second_one_is(int soundBetween, bool isFault)
    {
        for (var i = 0; i < 100; i++)
        {
            Send(Wrong["not finite"], frames: 1);
            Send(Sound, soundBetween);
        }

        Assert.Equal(isFault, _sensor.Faults.First is not null);
    }

    [Fact]
    public void Somebody_beyond_the_range_of_a_sound_tracker_is_no_fault()
    {
        Send(Sound, frames: 1);
        Send(Wrong["confidence above 0"], frames: 1000);

        Assert.Null(_sensor.Faults.First);
    }

    [Fact]
    public void A_sensor_is_faulty_for_as_long_as_the_calibration_lacks_it()
    {
        _sensor.Place(new WalkwayCalibration([Layout.Find("k1")!]));
        Assert.Equal(Wire.SensorFaultKind.NotCalibrated, _sensor.Health(default).Fault.Kind);

        _sensor.Place(Layout);
        Assert.Null(_sensor.Health(default).Fault);
    }

    [RecordingsFact]
    public void No_real_recording_raises_a_fault_for_all_its_garbage()
    {
        var kinect = Directory.GetFiles(Repository.Recording("kinect"), "k?.csv", SearchOption.AllDirectories);
        var azure = Directory.GetFiles(Repository.Recording("azure"), "*-??.csv");
        var tables = kinect
            .Select(path =>
                (Path: path, Calibration: CalibrationFile.Read(Path.GetFullPath("../../calibration.json", path)))
            )
            .Select(table => (table.Path, Placement: table.Calibration.Find(SkeletonFile.SensorId(table.Path))))
            .Concat(azure.Select(path => (Path: path, Placement: Layout.Find("k2"))))
            .ToList();

        Assert.True(tables.Count > 600);
        foreach (var (path, placement) in tables)
        {
            var faults = new SensorFaults();
            faults.Place(placement);
            foreach (var frame in SkeletonFile.Read(path).Where(frame => frame.Bodies.Count > 0))
            {
                Body[] bodies = [.. frame.Bodies];
                faults.NoteBodies(bodies, BodyCheck.OfPositions(bodies));
                Assert.True(faults.First is null, $"{path}: {faults.First}");
            }
        }
    }

    private static Wire.Body With(IEnumerable<float> positions, IEnumerable<uint> confidences) =>
        new() { PositionsM = { positions }, Confidences = { confidences } };

    private static Wire.Body Moved(Func<float, int, float> move) =>
        With(Sound.PositionsM.Select((value, i) => move(value, i % 3)), Sound.Confidences);

    private void Send(Wire.Body body, int frames)
    {
        var frame = new Wire.Frame { Bodies = { body } };
        var formFault = BodyCheck.OfForm(frame);
        var bodies = formFault is null ? frame.ToBodies() : [];
        for (var i = 0; i < frames; i++)
        {
            _sensor.Faults.NoteBodies(bodies, formFault ?? BodyCheck.OfPositions(bodies));
        }
    }
}
