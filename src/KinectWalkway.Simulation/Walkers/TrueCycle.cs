using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Simulation.Walkers;

/// <summary>One leg's cycle from strike to strike, measured on exact poses at true events.</summary>
/// <remarks>It shares no code with the analysis, which it is there to check. Walks run along X, one way or the other.</remarks>
internal sealed class TrueCycle
{
    private const int SamplesInPhase = 50;

    // A steady cycle has this many footfalls of the same run before its first strike, and after it.
    private const int FootfallsBefore = 2;
    private const int FootfallsAfter = 4;

    /// <summary>More step times than this between two strikes are a stop.</summary>
    private const double StopSteps = 2;

    private readonly float _forward;
    private readonly Pose[] _stance;
    private readonly Pose[] _swing;
    private readonly Pose _midStance;

    private TrueCycle(Footfall first, Footfall other, Footfall next, Func<double, Pose> poseAt)
    {
        Pose[] Poses(double fromS, double toS) =>
            [
                .. Enumerable
                    .Range(0, SamplesInPhase + 1)
                    .Select(i => poseAt(double.Lerp(fromS, toS, (double)i / SamplesInPhase))),
            ];

        Side = first.Side;
        _forward = MathF.Sign(first.Print.Forward.X);
        _stance = Poses(first.StrikeS, next.ToeOffS);
        _swing = Poses(next.ToeOffS, next.StrikeS);
        _midStance = poseAt((other.ToeOffS + other.StrikeS) / 2);
    }

    public Side Side { get; }

    public double KneeAtStrikeDeg => KneeDeg(_stance[0]);

    public double LeastStanceKneeDeg => _stance.Min(KneeDeg);

    public double PeakKneeFlexionDeg => Whole.Max(KneeDeg);

    public double ShankInMidstanceDeg => ShankDeg(_midStance);

    public double FootAtStrikeDeg => SoleDeg(_stance[0]);

    public double PeakStanceDorsiflexionDeg => _stance.Max(pose => SoleDeg(pose) + ShankDeg(pose));

    public double CircumductionM
    {
        get
        {
            var outward = Side == Side.Right ? _forward : -_forward;
            var fromM = _midStance[Side.Ankle()].PositionM;
            var toM = _swing[^1][Side.Ankle()].PositionM;
            double LineZ(float x) => fromM.Z + ((toM.Z - fromM.Z) * (x - fromM.X) / (toM.X - fromM.X));
            return _swing
                .Select(pose => pose[Side.Ankle()].PositionM)
                .Max(ankleM => outward * (ankleM.Z - LineZ(ankleM.X)));
        }
    }

    public double TrunkLeanDeg => Whole.Average(TrunkDeg);

    public double TrunkSwayDeg => Whole.Max(SidewaysDeg) - Whole.Min(SidewaysDeg);

    public double TrunkLurchDeg => Whole.Max(TrunkDeg) - Whole.Min(TrunkDeg);

    private IEnumerable<Pose> Whole => _stance.Concat(_swing);

    /// <summary>The cycles that no start, stop or turn is near.</summary>
    public static IEnumerable<TrueCycle> Steady(
        Walker walker,
        IReadOnlyList<Footfall> footfalls,
        Func<double, Pose> poseAt
    )
    {
        bool GoesOn(int i) =>
            footfalls[i].IsWalking
            && footfalls[i + 1].IsWalking
            && footfalls[i + 1].StrikeS - footfalls[i].StrikeS < StopSteps * walker.StepTimeS;

        for (var i = FootfallsBefore; i + FootfallsAfter < footfalls.Count; i++)
        {
            if (Enumerable.Range(i - FootfallsBefore, FootfallsBefore + FootfallsAfter).All(GoesOn))
            {
                yield return new TrueCycle(footfalls[i], footfalls[i + 1], footfalls[i + 2], poseAt);
            }
        }
    }

    private static Vector3 Line(Pose pose, Joint from, Joint to) => pose[to].PositionM - pose[from].PositionM;

    private static double Degrees(float opposite, float adjacent) =>
        double.RadiansToDegrees(Math.Atan2(opposite, adjacent));

    private static double SidewaysDeg(Pose pose)
    {
        var trunk = Line(pose, Joint.Pelvis, Joint.Neck);
        return Degrees(trunk.Z, trunk.Y);
    }

    private double LeanDeg(Pose pose, Joint lower, Joint upper)
    {
        var segment = Line(pose, lower, upper);
        return Degrees(_forward * segment.X, segment.Y);
    }

    private double TrunkDeg(Pose pose) => LeanDeg(pose, Joint.Pelvis, Joint.Neck);

    private double ShankDeg(Pose pose) => LeanDeg(pose, Side.Ankle(), Side.Knee());

    private double KneeDeg(Pose pose) => ShankDeg(pose) - LeanDeg(pose, Side.Knee(), Side.Hip());

    private double SoleDeg(Pose pose)
    {
        var sole = Line(pose, Side.Heel(), Side.Foot());
        return Degrees(sole.Y, _forward * sole.X);
    }
}
