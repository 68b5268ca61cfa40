using KinectWalkway.Analysis.Signals;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.Synchrony;

/// <summary>Whole-body synchrony and balance after Ardalan et al. (2021).</summary>
public sealed class SynchronyAnalysis
{
    /// <summary>About a stride, in which the trunk goes through its sway once.</summary>
    private const double ShortestBalanceS = 0.9;

    private readonly List<Measure> _measures = [];

    private SynchronyAnalysis(BodyAngles angles, bool hasTrackerNoise)
    {
        var rightLeg = new LimbSwing(Side.Right, isArm: false, angles.RightLegDeg, angles.RateHz);
        var leftLeg = new LimbSwing(Side.Left, isArm: false, angles.LeftLegDeg, angles.RateHz);
        var rightHz = rightLeg.Spectrum?.PeakHz;
        var leftHz = leftLeg.Spectrum?.PeakHz;
        var strideHz = ((rightHz + leftHz) / 2) ?? rightHz ?? leftHz;
        LimbSwing Arm(Side side, double[]? anglesDeg) =>
            new(side, isArm: true, anglesDeg, angles.RateHz, strideHz, hasTrackerNoise);

        var rightArm = Arm(Side.Right, angles.RightArmDeg);
        var leftArm = Arm(Side.Left, angles.LeftArmDeg);
        Limbs = [rightArm, leftArm, rightLeg, leftLeg];

        AddSynchrony();
        AddBalance("balance_variance_deg2", "Balance (variance of trunk lean)", angles.TrunkDeg, angles.RateHz);
        AddBalance(
            "balance_frontal_variance_deg2",
            "Frontal balance (variance of sideways lean)",
            angles.TrunkFrontalDeg,
            angles.RateHz
        );
        AddSide(leftArm, leftLeg, rightLeg);
        AddSide(rightArm, rightLeg, leftLeg);
    }

    /// <summary>θ1 to θ4: right arm, left arm, right leg, left leg.</summary>
    public IReadOnlyList<LimbSwing> Limbs { get; }

    /// <summary>The side of MARP and σ_CRP is the arm's; its partner is the other side's leg.</summary>
    public IReadOnlyList<Measure> Measures => _measures;

    public static SynchronyAnalysis Of(BodyAngles angles) => new(angles, hasTrackerNoise: false);

    /// <summary>A depth camera's noise can outdo the swing of a weak arm, which then gets no frequency.</summary>
    internal static SynchronyAnalysis OfTracked(BodyAngles angles) => new(angles, hasTrackerNoise: true);

    private void AddSynchrony()
    {
        var frequencies = default(RunningStats);
        string? reason = null;
        List<string> cautions = [];
        foreach (var limb in Limbs)
        {
            frequencies.Add(limb.FrequencyHz);
            reason ??= limb.WhyNoFrequency;
            if (limb.Caution is { } caution)
            {
                cautions.Add(caution);
            }
        }

        const string Label = "Synchrony (variance of limb frequencies)";
        var variance = reason is null ? frequencies.Variance : null;
        var note = cautions.Count > 0 ? string.Join(' ', cautions) : null;
        _measures.Add(Measure.Of("synchrony_variance_hz2", Label, "Hz²", null, variance, reason ?? "", note));
    }

    private void AddBalance(string key, string label, double[]? trunkDeg, double rateHz)
    {
        if (trunkDeg?.Length < ShortestBalanceS * rateHz)
        {
            var tooShort = $"It needs {ShortestBalanceS} s of steady walking without a break.";
            _measures.Add(Measure.Of(key, label, "deg²", null, null, tooShort));
            return;
        }

        const string Unseen = "The trunk was not seen well enough in this plane.";
        _measures.Add(Measure.Of(key, label, "deg²", null, AngleSignal.Clean(trunkDeg)?.VarianceDeg2, Unseen));
    }

    private void AddSide(LimbSwing arm, LimbSwing leg, LimbSwing otherLeg)
    {
        void Add(string key, string label, string unit, double? value, string? reason, string? note) =>
            _measures.Add(Measure.Of(key, label, unit, arm.Side, value, reason ?? "", note));

        var swingDeg = arm.Reason is null ? arm.SwingDeg : null;
        Add("arm_frequency_hz", "Arm frequency", "Hz", arm.FrequencyHz, arm.WhyNoFrequency, arm.Caution);
        Add("leg_frequency_hz", "Leg frequency", "Hz", leg.FrequencyHz, leg.WhyNoFrequency, leg.Caution);
        Add("arm_swing_deg", "Arm swing", "°", swingDeg, arm.Reason, note: null);

        var noPhase = arm.Reason ?? otherLeg.Reason;
        var phase = noPhase is null ? RelativePhase.Of(arm.Signal!, otherLeg.Signal!) : null;
        noPhase ??= "The phases have no mean direction.";
        Add("marp_deg", "MARP of the arm and the opposite leg", "°", phase?.MarpDeg, noPhase, arm.Caution);
        Add("crp_sd_deg", "σ_CRP of the arm and the opposite leg", "°", phase?.SdDeg, noPhase, arm.Caution);
    }
}
