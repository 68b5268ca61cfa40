using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Formats.Skeletons;

namespace KinectWalkway.Tests.Formats.Skeletons;

public sealed class SkeletonTableWriterTests
{
    [Theory]
    [InlineData(-1_000_000)]
    [InlineData(1_790_000_000_123_457)]
    public void What_is_written_reads_back_exactly(long startUs)
    {
        var random = new Random(3);
        var frames = Enumerable
            .Range(0, 200)
            .Select(i => new SensorFrame(
                "k1",
                new WalkwayTime(startUs + (33_333L * i)),
                [.. Enumerable.Range(0, random.Next(4)).Select(id => RandomBody(id, random))]
            ))
            .ToList();
        using var folder = new ScratchFolder();

        SkeletonTableWriter.Write(folder["raw/k1.csv"], frames, withHeels: true);

        var read = SkeletonFile.Read(
            folder["raw/k1.csv"],
            new ReadOptions { OnWarning = warning => Assert.Fail(warning.Message) }
        );
        Assert.Equal(frames.Select(SampleTable.Describe), read.Select(SampleTable.Describe));
    }

    private static Body RandomBody(int id, Random random)
    {
        var skeleton = default(Skeleton);
        foreach (var joint in Anatomy.Joints.Where(_ => random.Next(5) > 0))
        {
            var positionM = new Vector3(
                random.NextSingle() * 1e-4f,
                random.NextSingle() - 0.5f,
                3 + random.NextSingle()
            );
            skeleton[joint] = new JointReading(positionM, (JointConfidence)random.Next(4));
        }

        return new Body(uint.MaxValue - (uint)id, skeleton);
    }
}
