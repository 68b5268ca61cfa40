using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Simulation.Walkers;

/// <summary>
/// Lays out one person's footfalls, move by move. Every move starts and ends standing with the feet side by side.
/// </summary>
internal sealed class Footwork(Walker walker, Spot start, double startS, Random random)
{
    /// <summary>The first and last steps of a walk, relative to a steady one.</summary>
    private const double EndStepShare = 0.7;
    private const float TurnPerStepRad = MathF.PI / 4;
    private const double SpotStepS = 0.5;
    private const double SpotDoubleSupportShare = 0.35;
    private const float ShuffleM = 0.02f;
    private const double MaxScatterSds = 2.5;

    /// <summary>Sideways scatter of a footprint, in leg lengths for each unit of variability.</summary>
    private const float WidthScatter = 0.4f;

    private readonly List<Footfall> _footfalls = [];
    private readonly Spot _start = start;
    private Spot _here = start;

    public double NowS { get; private set; } = startS;

    public void WaitUntil(double timeS) => NowS = Math.Max(NowS, timeS);

    /// <summary>Walks straight ahead. The time this takes does not depend on the random numbers.</summary>
    public void Walk(double distanceM, bool isMeasured)
    {
        var style = walker.Style;
        var count = (2 * (int)Math.Round(distanceM / walker.StrideLengthM)) + 1;
        var shares = new double[count];
        for (var i = 0; i < count; i++)
        {
            var isEndStep = i == 0 || i == count - 1;
            shares[i] = (1 + Alternate(i, style.LengthAsymmetry)) * (isEndStep ? EndStepShare : 1);
        }

        var stepM = distanceM / shares.Sum();
        var stepS = stepM / walker.SpeedMPerS;
        var lengthScatter = Scatter(count);
        var timeScatter = Scatter(count);
        var widthSdM = WidthScatter * (float)walker.Variability * walker.LegLengthM;

        var side = style.AffectedSide;
        for (var i = 0; i < count; i++)
        {
            var lengthM = (float)(stepM * (shares[i] + lengthScatter[i]));
            _here = _here with { PositionM = _here.PositionM + (_here.Forward * lengthM) };
            var asideM = i == count - 1 ? 0 : widthSdM * random.Gaussian();
            var durationS = stepS * (1 + Alternate(i, style.TimeAsymmetry) + timeScatter[i]);
            Step(side, durationS, stepS * walker.DoubleSupportShare, _here.Outward(side) * asideM, isMeasured);
            side = side.Other();
        }

        Step(side, stepS, stepS * walker.DoubleSupportShare, Vector3.Zero, isMeasured);
    }

    /// <summary>Turns on the spot; positive is to the right.</summary>
    public void Turn(float angleRad)
    {
        var count = (int)MathF.Round(MathF.Abs(angleRad) / TurnPerStepRad);
        var side = angleRad > 0 ? Side.Right : Side.Left;
        for (var i = 0; i < count; i++)
        {
            _here = _here with { HeadingRad = _here.HeadingRad + (angleRad / count) };
            StepOnTheSpot(side, Vector3.Zero);
            side = side.Other();
        }

        StepOnTheSpot(side, Vector3.Zero);
    }

    public void Shuffle(double durationS)
    {
        var count = (int)(durationS / SpotStepS);
        for (var i = 0; i < count; i++)
        {
            // The last two steps bring the feet side by side again.
            var offsetM = Vector3.Zero;
            if (i < count - 2)
            {
                offsetM = ShuffleM * new Vector3(random.Gaussian(), 0, random.Gaussian() / 2);
            }

            StepOnTheSpot(Anatomy.Sides[i % 2], offsetM);
        }
    }

    public Motion ToMotion() => new(walker, _start, _footfalls);

    private static double Alternate(int step, double asymmetry) => step % 2 == 0 ? asymmetry : -asymmetry;

    /// <summary>Deviations that sum to zero, so that a walk ends where and when it should.</summary>
    private double[] Scatter(int count)
    {
        var deviations = Enumerable
            .Range(0, count)
            .Select(_ => walker.Variability * Math.Clamp(random.Gaussian(), -MaxScatterSds, MaxScatterSds))
            .ToArray();
        var mean = deviations.Average();
        return [.. deviations.Select(deviation => deviation - mean)];
    }

    private void StepOnTheSpot(Side side, Vector3 offsetM) =>
        Step(side, SpotStepS, SpotStepS * SpotDoubleSupportShare, offsetM, isWalking: false);

    private void Step(Side side, double durationS, double doubleSupportS, Vector3 offsetM, bool isWalking)
    {
        var print = walker.PrintAt(_here, side);
        print = print with { PositionM = print.PositionM + offsetM };
        _footfalls.Add(new Footfall(side, NowS + doubleSupportS, NowS + durationS, print, isWalking));
        NowS += durationS;
    }
}
