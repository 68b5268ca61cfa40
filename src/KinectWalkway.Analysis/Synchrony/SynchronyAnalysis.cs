using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.Synchrony;

/// <summary>Whole-body synchrony and balance after Ardalan et al. (2021).</summary>
public sealed class SynchronyAnalysis
{
    private readonly RelativePhase?[] _phases;

    private SynchronyAnalysis(BodyAngles angles, bool hasTrackerNoise)
    {
        Angles = angles;
        var rightLeg = new LimbSwing(Side.Right, isArm: false, angles.RightLegDeg, angles.RateHz);
        var leftLeg = new LimbSwing(Side.Left, isArm: false, angles.LeftLegDeg, angles.RateHz);
        var rightHz = rightLeg.Spectrum?.PeakHz;
        var leftHz = leftLeg.Spectrum?.PeakHz;
        var strideHz = ((rightHz + leftHz) / 2) ?? rightHz ?? leftHz;
        LimbSwing ArmOf(Side side, double[]? anglesDeg) =>
            new(side, isArm: true, anglesDeg, angles.RateHz, strideHz, hasTrackerNoise);

        Limbs = [ArmOf(Side.Right, angles.RightArmDeg), ArmOf(Side.Left, angles.LeftArmDeg), rightLeg, leftLeg];
        _phases = [.. Anatomy.Sides.Select(RelativePhaseOf)];
    }

    /// <summary>θ1 to θ4: right arm, left arm, right leg, left leg.</summary>
    public IReadOnlyList<LimbSwing> Limbs { get; }

    /// <summary>Without margins.</summary>
    public IEnumerable<Measure> Measures => MeasureCatalogue.Read(this);

    internal BodyAngles Angles { get; }

    public static SynchronyAnalysis Of(BodyAngles angles) => new(angles, hasTrackerNoise: false);

    public LimbSwing Arm(Side side) => Limbs.First(limb => limb.IsArm && limb.Side == side);

    public LimbSwing Leg(Side side) => Limbs.First(limb => !limb.IsArm && limb.Side == side);

    /// <summary>A depth camera's noise can outdo the swing of a weak arm, which then gets no frequency.</summary>
    internal static SynchronyAnalysis OfTracked(BodyAngles angles) => new(angles, hasTrackerNoise: true);

    /// <summary>Of that side's arm and the other side's leg.</summary>
    internal RelativePhase? Phase(Side side) => _phases[(int)side];

    internal string? WhyNoSwings(Side side) => Arm(side).Reason ?? Leg(side.Other()).Reason;

    private RelativePhase? RelativePhaseOf(Side side) =>
        WhyNoSwings(side) is null ? RelativePhase.Of(Arm(side).Signal!, Leg(side.Other()).Signal!) : null;
}
