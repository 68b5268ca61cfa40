using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Server;
using KinectWalkway.Server.Live;
using KinectWalkway.Server.Publishing;
using KinectWalkway.Simulation;
using KinectWalkway.Tests.Records;
using KinectWalkway.Web.Live;
using Xunit.Abstractions;
using Wire = KinectWalkway.Protocol.V1;

namespace KinectWalkway.Tests.Web.Live;

/// <summary>What the live page's banner says while the pipeline's messages are published.</summary>
public sealed class BannerTests : IDisposable
{
    private const string OutOfSight = "Walker out of sight";

    private readonly ScratchStore _scratch = new();
    private readonly ITestOutputHelper _output;
    private readonly ServerSettings _settings;
    private readonly MessageJournal _journal;
    private readonly MessageHistory _history;
    private readonly Publisher _publisher;

    public BannerTests(ITestOutputHelper output)
    {
        _output = output;
        _settings = new ServerSettings { Data = _scratch.Store.Folder };
        _journal = MessageJournal.TryOpen(_settings.Data)!;
        _history = new MessageHistory(_journal);
        _publisher = new Publisher(_history, _scratch.Clock);
        Report(fault: null);
    }

    public void Dispose()
    {
        _journal.Dispose();
        _scratch.Dispose();
    }

    [Theory]
    [InlineData(WalkerKind.Child, GaitKind.Typical)]
    [InlineData(WalkerKind.Child, GaitKind.Crouched)]
    [InlineData(WalkerKind.Adult, GaitKind.Typical)]
    public void Whole_walks_there_and_back_give_no_warning(WalkerKind walker, GaitKind gait)
    {
        var simulation = new SimulatedWalkway(
            new()
            {
                Walker = walker,
                Gait = gait,
                Passes = 2,
            }
        );

        var headlines = Headlines(simulation.Messages(), simulation.Calibration);

        Assert.Equal(["Ready", "Walk finished", "Walking"], headlines.Distinct().Order());
    }

    [Theory]
    [InlineData("k2")]
    [InlineData("k3")]
    public void A_walker_whom_a_sensor_does_not_see_is_out_of_sight(string blindId)
    {
        var simulation = new SimulatedWalkway(new());
        var frames = simulation
            .AllFrames()
            .Select(frame => frame.SensorId == blindId ? frame with { Bodies = [] } : frame);

        var headlines = Headlines(Walking.Messages(frames, simulation.Calibration), simulation.Calibration);

        Assert.Contains(OutOfSight, headlines);
    }

    [RecordingsFact]
    public void No_real_walk_that_is_judged_good_gives_the_warning()
    {
        var goodWalks = 0;
        var warned = new List<string>();
        foreach (var person in Directory.GetDirectories(Repository.Recording("kinect")))
        {
            var all = CalibrationFile.Read(Path.Combine(person, "calibration.json"));
            var calibration = new WalkwayCalibration([.. Walking.LeftRow.Select(id => all.Find(id)!)]);
            foreach (var folder in Directory.GetDirectories(person))
            {
                var name = $"{Path.GetFileName(person)}/{Path.GetFileName(folder)}";
                var messages = Walking.RealWalk(name, (_, frames) => WithEmptyRoomAfter([.. frames]));
                if (messages.Walks() is not [{ Verdict.Quality: Quality.Good }])
                {
                    continue;
                }

                goodWalks++;
                var headlines = Headlines(messages, calibration);
                Assert.Contains("Walking", headlines);
                if (headlines.Contains(OutOfSight) || !headlines.Contains("Walk finished"))
                {
                    warned.Add(name);
                }
            }
        }

        _output.WriteLine($"{warned.Count} of {goodWalks} good walks gave the warning");
        Assert.True(goodWalks > 20);
        Assert.Empty(warned);
    }

    [Fact]
    public void A_sensor_that_is_not_calibrated_is_never_ready_and_does_not_hide_the_calibrations_prompt()
    {
        Report(new() { Kind = Wire.SensorFaultKind.NotCalibrated });
        var view = View(StandardLayouts.Default);
        view.Refresh();

        Assert.Equal("Sensor k1 is not calibrated", State(view).Headline);
        Assert.Equal("Walk 1 of 3", State(view, "Walk 1 of 3").Detail);
    }

    private static IEnumerable<SensorFrame> WithEmptyRoomAfter(List<SensorFrame> frames)
    {
        var last = frames[^1];
        var empty = Enumerable
            .Range(1, 150)
            .Select(i => last with { Time = last.Time.PlusSeconds(i / 30.0), Bodies = [] });
        return frames.Concat(empty);
    }

    private static WalkwayState State(LiveView view, string? calibrationPrompt = null) =>
        WalkwayState.Of(view, calibrationPrompt, liveLimitS: 1, isDemo: false);

    private void Report(Wire.SensorFault? fault)
    {
        var sensor = new Wire.SensorHealth
        {
            SensorId = "k1",
            Connected = true,
            RateHz = 30,
            Fault = fault,
        };
        _publisher.Publish(
            new Wire.WatchHealthResponse { TimeUs = _scratch.Clock.Now.Microseconds, Sensors = { sensor } }
        );
    }

    /// <summary>A recording's times begin at 0, so no scene is taken for too old.</summary>
    private LiveView View(WalkwayCalibration calibration)
    {
        var setup = ScratchStore.Setup.With(CalibrationFile.ToJson(calibration), modelJson: null);
        var settings = _settings with { LiveLimitS = double.PositiveInfinity };
        return new LiveView(_publisher, _history, new CurrentSetup(setup, settings), _scratch.Clock, settings);
    }

    private List<string> Headlines(List<WalkwayMessage> messages, WalkwayCalibration calibration)
    {
        var view = View(calibration);
        var headlines = new List<string>();
        foreach (var message in messages)
        {
            if (message is Scene scene)
            {
                _publisher.Publish(scene);
                view.Refresh();
                headlines.Add(State(view).Headline);
            }
            else if (message is WalkEnded)
            {
                _publisher.PublishEnd("w1", new() { Interrupted = true }, outcome: null);
            }
            else
            {
                _publisher.Publish("w1", message);
            }
        }

        return headlines;
    }
}
