using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.References;
using KinectWalkway.Documents.Results;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Documents.Results;

public sealed class ResultFolderTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Folders_compare_as_the_walks_themselves_do()
    {
        var walks = new SimulatedWalkway(new() { Gait = GaitKind.Hemiplegic, Passes = 6 }).Walks();
        var there = walks.FindAll(walk => walk.Direction > 0);
        var bothWays = walks[2..];

        var direct = SessionComparison.Of(
            there.Select(walk => walk.Analyse()),
            bothWays.Select(walk => walk.Analyse())
        );
        var read = SessionComparison.Of(Written("there", there), Written("both", bothWays));

        var hidden = Anatomy.Sides.Single(there[0].Analyse().Legs.LacksView);
        Assert.Null(read.Changes.Single(change => change.Measure.Path == $"knee_deviation_deg.{hidden.Word()}").IsReal);
        Assert.Equal(direct.Changes.Select(Judgement), read.Changes.Select(Judgement));
        Assert.All(direct.Changes.Zip(read.Changes), pair =>
            Assert.Equal(pair.First.Margin ?? 0, pair.Second.Margin ?? 0, 0.001)
        );
    }

    private static (string, bool?) Judgement(MeasureChange change) => (change.Measure.Path, change.IsReal);

    private List<WalkMeasures> Written(string name, List<Walk> walks)
    {
        ResultWriter.Write(_folder[name], walks);
        return new ResultFolder(_folder[name]).Measures();
    }
}
