using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Steps;
using KinectWalkway.Simulation;
using KinectWalkway.Simulation.Walkers;

namespace KinectWalkway.AccuracyRun.Sources;

/// <summary>A child and an adult, there and back, with each sign from mild to severe and with none.</summary>
internal static class SimulatedPatterns
{
    private const int Degrees = 4;

    public static List<Pattern> All()
    {
        var walkers =
            from gait in Enum.GetValues<GaitKind>()
            let sign = Sign.Of(gait)
            where sign is not null || gait == GaitKind.Typical
            from degree in Enumerable.Range(0, Degrees)
            from walker in Enum.GetValues<WalkerKind>()
            select new SimulationOptions
            {
                Gait = gait,
                SeverityDeg = sign is null ? null : double.Lerp(sign.MildDeg, sign.SevereDeg, degree / (Degrees - 1.0)),
                Walker = walker,
                Passes = 2,
            };
        return walkers.Select((options, i) => options with { Seed = 1 + i }).Each(Of);
    }

    public static List<Walk> Walks(this SimulatedWalkway simulation, MeasuredBy measuredBy) =>
        measuredBy == MeasuredBy.Markers
            ? Product.Walks(
                simulation.MarkerFrames(),
                WalkwayCalibration.Identity(SimulatedWalkway.MarkersId),
                measuredBy
            )
            : Product.Walks(simulation.AllFrames(), simulation.Calibration, measuredBy);

    private static Pattern Of(SimulationOptions options)
    {
        var simulation = new SimulatedWalkway(options);
        return new Pattern(
            $"simulated-{options.Seed}",
            $"{options.Gait} {options.Walker}".ToLowerInvariant(),
            simulation.TrueFigures,
            simulation.Walks(MeasuredBy.Markers),
            simulation.Walks(MeasuredBy.Camera)
        );
    }
}
