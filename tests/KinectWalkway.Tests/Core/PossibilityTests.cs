using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Documents.Models;
using KinectWalkway.Simulation;
using KinectWalkway.Simulation.Faults;

namespace KinectWalkway.Tests.Core;

/// <summary>
/// Whatever is done to a walk's frames, what is published is physically possible, and a good walk's figures are right.
/// </summary>
public class PossibilityTests
{
    private const int Seeds = 120;

    /// <summary>About 0.1 m/s at a typical speed, which is the least change that a simulation acts on.</summary>
    private const double GoodWithin = 0.08;

    private static readonly GaitKind[] Gaits =
    [
        GaitKind.Typical,
        GaitKind.Hemiplegic,
        GaitKind.Crouched,
        GaitKind.StepTo,
    ];

    [Theory]
    [InlineData("default")]
    [InlineData("paper")]
    public void Whatever_is_done_to_the_frames_what_is_published_is_possible(string modelName)
    {
        var model = ModelFile.Load(modelName);
        var originals = Gaits.Select(gait => new Original(gait)).ToArray();
        List<Quality> verdicts = [];
        for (var seed = 0; seed < Seeds; seed++)
        {
            var random = new Random(seed);
            var original = originals[seed % originals.Length];
            var sensors = original.Sensors.Select(frames => Damage(frames, random)).ToList();

            var walks = Pipeline.Walks(
                FrameMerge.InWalkwayOrder(sensors, original.Simulated.Calibration),
                new(original.Simulated.Calibration, model)
            );

            foreach (var walk in walks)
            {
                var faults = Impossibilities(walk).Concat(WrongFigures(walk, original)).ToList();
                Assert.True(faults.Count == 0, $"Seed {seed}: {string.Join("; ", faults)}");
                verdicts.Add(walk.Verdict.Quality);
            }
        }

        // Refusing everything would pass the checks above.
        Assert.InRange(verdicts.Count(quality => quality != Quality.Unusable), Seeds / 2, int.MaxValue);
        Assert.Contains(Quality.Good, verdicts);
    }

    /// <summary>The walker's leg is 0.7 m long.</summary>
    private static IEnumerable<string> Impossibilities(Walk walk)
    {
        var strikes = walk.Events.Where(found => found.Kind == GaitEventKind.HeelStrike).ToList();
        return
        [
            .. walk
                .Events.Zip(walk.Events.Skip(1))
                .Where(pair => pair.Second.Time.SecondsSince(pair.First.Time) < 0.02)
                .Select(pair => $"{pair}"),
            .. strikes
                .Zip(strikes.Skip(1))
                .Where(pair => pair.Second.Time.SecondsSince(pair.First.Time) < 0.3)
                .Select(pair => $"{pair}"),
            .. walk
                .Phases.Where(phase =>
                    (!phase.Phase.IsDoubleSupport() && phase.DurationS < 0.2) || phase.DurationS > 2.5
                )
                .Select(phase => $"{phase}"),
            .. walk
                .Steps.Where(step => step.LengthM is < -0.7 or > 1.2 || step.WidthM > 1.2 || step.StrideLengthM > 2.4)
                .Select(step => $"{step}"),
        ];
    }

    private static IEnumerable<string> WrongFigures(Walk walk, Original original)
    {
        var summary = walk.Summary;
        if (walk.Verdict.Quality == Quality.Unusable && (summary.SpeedMPerS ?? summary.CadencePerMin) is not null)
        {
            yield return "an unusable walk has a pace";
        }

        var cadenceError = Math.Abs((summary.CadencePerMin / original.CadencePerMin ?? 0) - 1);
        var speedError = Math.Abs((summary.SpeedMPerS / original.Simulated.Subject.SpeedMPerS ?? 0) - 1);
        if (walk.Verdict.Quality == Quality.Good && Math.Max(cadenceError, speedError) > GoodWithin)
        {
            yield return $"good, with {summary} for {original.CadencePerMin:0} steps/min";
        }
    }

    private static IEnumerable<SensorFrame> Damage(IEnumerable<SensorFrame> frames, Random random)
    {
        for (var count = random.Next(4); count > 0; count--)
        {
            var window = new FaultWindow(
                random.Between(1, 8),
                Math.Pow(10, random.Between(-1.5, 0.3)),
                random.Between(1, 12)
            );
            var noise = new Random(random.Next());
            var shiftM = new Vector3(random.Gaussian(), 0, random.Gaussian()) * 0.3f;
            frames = random.Next(11) switch
            {
                0 => frames.SwapLegs(window),
                1 => frames.SwapSides(window),
                2 => frames.SeeFromBehind(window),
                3 => frames.ReflectBody(window),
                4 => frames.MergeLegs(window),
                5 => frames.SlideFeet(window),
                6 => frames.DropOut(window),
                7 => frames.LoseRows(window with { PeriodS = double.PositiveInfinity }),
                8 => frames.BumpTripod(window, 0, shiftM),
                9 => frames.Redraw(window, (body, joint) =>
                    Moved(body.Skeleton[joint], joint >= Joint.KneeRight ? shiftM : default)
                ),
                _ => frames.Redraw(window, (body, joint) =>
                    Moved(
                        body.Skeleton[joint],
                        0.1f * new Vector3(noise.Gaussian(), noise.Gaussian(), noise.Gaussian())
                    )
                ),
            };
        }

        return frames;
    }

    private static JointReading Moved(JointReading reading, Vector3 byM) =>
        reading with
        {
            PositionM = reading.PositionM + byM,
        };

    private sealed class Original
    {
        public Original(GaitKind gait)
        {
            Simulated = new SimulatedWalkway(new() { Gait = gait, LegLengthM = 0.7 });
            Sensors = [.. Simulated.Calibration.Sensors.Select(sensor => Simulated.Frames(sensor.Id).ToList())];
            var strikes = Simulated.TrueFootfalls.Select(footfall => footfall.StrikeS).ToList();
            CadencePerMin = 60 * 12 / (strikes[14] - strikes[2]);
        }

        public SimulatedWalkway Simulated { get; }

        public List<List<SensorFrame>> Sensors { get; }

        public double CadencePerMin { get; }
    }
}
