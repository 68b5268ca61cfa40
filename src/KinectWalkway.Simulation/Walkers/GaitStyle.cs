using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Simulation.Walkers;

/// <summary>
/// How one side moves at full stride. The defaults are a typical walker's; foot pitch is positive with the toes up.
/// </summary>
internal sealed record LimbStyle
{
    public float LandingPitchDeg { get; init; } = 16;

    public float MidStancePitchDeg { get; init; }

    public float PushOffPitchDeg { get; init; } = -64;

    /// <summary>From 0 for a heel that rises late, to 1 for one that rises all the while that the shank tips forward.</summary>
    public float EarlyHeelRise { get; init; }

    /// <summary>How far the foot still travels after first contact, in strides.</summary>
    public float LandingSkid { get; init; } = 0.002f;

    public float LeastKneeFlexionDeg { get; init; } = 2;

    /// <summary>The knee's extra flexion as it takes the weight.</summary>
    public float LoadingFlexionDeg { get; init; } = 14;

    /// <summary>How far the knee is pressed back from its least flexion while it bears the weight.</summary>
    public float RecurvatumDeg { get; init; }

    /// <summary>How far the knee bends as the foot leaves and reaches for the floor, relative to a typical one.</summary>
    public float SwingFlexion { get; init; } = 1;

    /// <summary>How far the hip is lifted over the other while its leg swings, in leg lengths.</summary>
    public float HipHike { get; init; }

    /// <summary>The swinging foot's clearance, relative to a typical one.</summary>
    public float Clearance { get; init; } = 1;

    /// <summary>How far the foot swings outward, in leg lengths.</summary>
    public float Circumduction { get; init; }

    /// <summary>The arm's swing, relative to a typical one.</summary>
    public float ArmSwing { get; init; } = 1;

    public float ElbowFlexionDeg { get; init; } = 25;
}

/// <summary>
/// A way of walking. Asymmetries lengthen the affected side's step and shorten the other by the same share.
/// </summary>
internal sealed record GaitStyle(LimbStyle Affected, LimbStyle Other)
{
    private static readonly LimbStyle Typical = new();

    private static readonly LimbStyle Equinus = new()
    {
        LandingPitchDeg = -20,
        MidStancePitchDeg = -15,
        LandingSkid = 0.012f,
        LeastKneeFlexionDeg = 8,
        LoadingFlexionDeg = 10,
    };

    private static readonly LimbStyle Paretic = new()
    {
        LandingPitchDeg = -12,
        PushOffPitchDeg = -48,
        LandingSkid = 0.012f,
        LeastKneeFlexionDeg = 10,
        LoadingFlexionDeg = 4,
        Clearance = 0.4f,
        Circumduction = 0.06f,
        ArmSwing = 0.15f,
        ElbowFlexionDeg = 85,
    };

    private static readonly LimbStyle Flexed = new()
    {
        LandingPitchDeg = -4,
        PushOffPitchDeg = -60,
        LandingSkid = 0.01f,
        LeastKneeFlexionDeg = 36,
        LoadingFlexionDeg = 8,
        Clearance = 0.5f,
        ArmSwing = 0.7f,
        ElbowFlexionDeg = 55,
    };

    /// <summary>Comfortable speed over √(g × leg length).</summary>
    public double FroudeSpeed { get; init; } = 0.45;

    /// <summary>The least comfortable speed, however short the leg.</summary>
    public double SlowestMPerS { get; init; } = 0.3;

    /// <summary>Stride length relative to a typical walker's at the same speed.</summary>
    public double StrideScale { get; init; } = 1;

    /// <summary>In leg lengths.</summary>
    public double LongestStride { get; init; } = 2;

    public double LengthAsymmetry { get; init; }

    public double TimeAsymmetry { get; init; }

    /// <summary>Added to each double support, as a share of the step.</summary>
    public double ExtraDoubleSupport { get; init; }

    /// <summary>In leg lengths.</summary>
    public float StepWidth { get; init; } = 0.14f;

    /// <summary>How far the pelvis is from the trailing print to the leading one at a strike.</summary>
    public float PelvisShareAtStrike { get; init; } = 0.555f;

    public float TrunkLeanDeg { get; init; } = 3;

    public float TrunkSwayDeg { get; init; } = 1.5f;

    public Side AffectedSide { get; init; }

    public LimbStyle this[Side side] => side == AffectedSide ? Affected : Other;

    /// <summary>A gait that has a <see cref="Sign"/> gets its legs or trunk from that.</summary>
    public static GaitStyle Of(GaitKind gait) =>
        gait switch
        {
            GaitKind.ToeWalking => new(Equinus, Equinus)
            {
                FroudeSpeed = 0.38,
                StrideScale = 0.88,
                TrunkSwayDeg = 3,
            },
            GaitKind.Hemiplegic => new(Paretic, Typical)
            {
                FroudeSpeed = 0.32,
                StrideScale = 0.92,
                LengthAsymmetry = 0.1,
                TimeAsymmetry = 0.1,
                ExtraDoubleSupport = 0.02,
                StepWidth = 0.2f,
                TrunkSwayDeg = 4,
            },
            GaitKind.Crouched => new(Flexed, Flexed)
            {
                FroudeSpeed = 0.28,
                StrideScale = 0.8,
                ExtraDoubleSupport = 0.06,
                StepWidth = 0.2f,
                TrunkLeanDeg = 14,
                TrunkSwayDeg = 6,
            },
            GaitKind.StepTo => new(Paretic, Typical)
            {
                FroudeSpeed = 0.14,
                StrideScale = 0.7,
                LongestStride = 0.75,
                LengthAsymmetry = 1.1,
                TimeAsymmetry = 0.08,
                ExtraDoubleSupport = 0.03,
                StepWidth = 0.24f,
                PelvisShareAtStrike = 0.45f,
                TrunkLeanDeg = 8,
                TrunkSwayDeg = 4,
            },
            GaitKind.ShortSteps => new(Flexed, Flexed)
            {
                FroudeSpeed = 0.07,
                SlowestMPerS = 0.15,
                StrideScale = 0.55,
                StepWidth = 0.2f,
                TrunkLeanDeg = 14,
                TrunkSwayDeg = 4,
            },
            GaitKind.Jump or GaitKind.Equinus => new(Typical, Typical)
            {
                FroudeSpeed = 0.36,
                StrideScale = 0.85,
                TrunkSwayDeg = 2,
            },
            GaitKind.StiffKnee or GaitKind.Hyperextension => new(Typical, Typical)
            {
                FroudeSpeed = 0.36,
                StrideScale = 0.92,
            },
            GaitKind.TrunkSway => new(Typical, Typical) { FroudeSpeed = 0.38, StepWidth = 0.2f },
            _ => new(Typical, Typical),
        };
}
