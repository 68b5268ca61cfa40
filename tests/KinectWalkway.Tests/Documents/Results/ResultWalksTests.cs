using System.Numerics;
using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.Results;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Documents.Results;

public sealed class ResultWalksTests : IDisposable
{
    /// <summary>The files keep a tenth of a millimetre and a hundredth of a reliability.</summary>
    private const float RoundingM = 0.0002f;

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_folder_gives_the_events_that_it_holds_and_the_shapes_of_the_first_analysis()
    {
        var walks = new SimulatedWalkway(new() { Gait = GaitKind.Hemiplegic, Passes = 2 }).Walks().ToList();

        // No detector would find these: one event is an operator's, and one follows a break.
        var events = walks[0].Events.ToList();
        var toeOff = events.FindIndex(6, one => one.Kind == GaitEventKind.ToeOff);
        events[toeOff] = events[toeOff] with { Time = events[toeOff].Time.PlusSeconds(0.07) };
        events[^6] = events[^6] with { FollowsPrevious = false };
        walks[0] = walks[0] with
        {
            Events = events,
            Phases = StepMeter.Of(events, walks[0].Direction, walks[0].Frames).Phases,
        };
        ResultWriter.Write(_folder.Path, walks);

        var read = new ResultFolder(_folder.Path).Walks();

        Assert.Equal(walks.SelectMany(Cycle.AllOf), read.SelectMany(Cycle.AllOf));
        Assert.NotEmpty(Paths(walks));
        Assert.Equal(Paths(walks), Paths(read), (first, second) => Vector2.Distance(first, second) < RoundingM);
    }

    [Theory]
    [InlineData("events.csv", ",HS,", ",XX,", "event must be one of")]
    [InlineData("steps.csv", "steady", "stable", "steady")]
    public void A_damaged_table_is_refused_with_the_place(string name, string sound, string damaged, string cause)
    {
        ResultWriter.Write(_folder.Path, new SimulatedWalkway(new()).Walks());
        File.WriteAllText(
            _folder[name],
            File.ReadAllText(_folder[name]).Replace(sound, damaged, StringComparison.Ordinal)
        );

        var refusal = Assert.Throws<BadInputException>(() => new ResultFolder(_folder.Path).Walks());

        Assert.Matches($"{name}, line .*{cause}", refusal.Message);
    }

    private static List<Vector2> Paths(List<Walk> walks) =>
        [.. SessionAnalysis.Of(walks.Select(walk => WalkAnalysis.Of(walk))).Shapes.SelectMany(shape => shape.PathM)];
}
