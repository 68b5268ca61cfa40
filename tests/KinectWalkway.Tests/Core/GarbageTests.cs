using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Documents.Results;
using KinectWalkway.Simulation;

namespace KinectWalkway.Tests.Core;

public class GarbageTests
{
    private static readonly SimulatedWalkway Simulated = new(new() { Walker = WalkerKind.Adult, Passes = 2 });
    private static readonly float[] WildValues = [0, float.NaN, float.PositiveInfinity, 1e30f, -400];

    [Fact]
    public void However_frames_are_damaged_events_stay_in_order_and_every_walk_can_be_summarised()
    {
        var frames = Simulated.AllFrames().ToList();
        var walks = 0;
        for (var seed = 0; seed < 24; seed++)
        {
            var random = new Random(seed);
            var share = 0.9 * Math.Pow(random.NextDouble(), 2);
            foreach (var walk in Walking.Messages(Damaged(frames, random, share), Simulated.Calibration).Walks())
            {
                walks++;
                Assert.Equal(walk.Events.OrderBy(found => found.Time), walk.Events);
                Assert.All(walk.Phases, phase => Assert.InRange(phase.DurationS, 0.001, 3));
                Assert.All(walk.Steps, step => Assert.True(double.IsFinite((step.LengthM ?? 0) + (step.WidthM ?? 0))));
                Assert.True(double.IsFinite(walk.Summary.SpeedMPerS ?? 0));
                Assert.Contains("\"quality\"", WalkJson.ToJson(walk), StringComparison.Ordinal);
            }
        }

        Assert.InRange(walks, 24, 200);
    }

    private static IEnumerable<SensorFrame> Damaged(List<SensorFrame> frames, Random random, double share)
    {
        for (var i = 0; i < frames.Count; i++)
        {
            i += random.NextDouble() < share / 50 ? random.Next(100) : 0;
            if (i < frames.Count)
            {
                yield return random.NextDouble() < share
                    ? frames[i] with
                    {
                        Bodies = [.. frames[i].Bodies.Select(body => Damaged(body, random))],
                    }
                    : frames[i];
            }
        }
    }

    private static Body Damaged(Body body, Random random)
    {
        var skeleton = body.Skeleton;
        var kind = random.Next(4);
        foreach (var joint in Anatomy.Joints.Where(_ => random.Next(3) == 0))
        {
            skeleton[joint] = kind switch
            {
                0 => default,
                1 => skeleton[joint] with { PositionM = new Vector3(WildValues[random.Next(WildValues.Length)]) },
                2 => skeleton[Joint.Pelvis],
                _ => skeleton[joint] with
                {
                    PositionM = skeleton[joint].PositionM + new Vector3(random.NextSingle() - 0.5f),
                },
            };
        }

        return new Body(body.Id, skeleton);
    }
}
