using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Detection.Paper;

/// <summary>The four features of Chakraborty, Thomas and Nandy (2023).</summary>
public enum AnkleVelocity
{
    LeftForward,
    LeftVertical,
    RightForward,
    RightVertical,
}

/// <summary>One feature's confidence in the present state, for one transition.</summary>
/// <param name="IsComplement">Whether low values, not high ones, speak for the present state.</param>
/// <param name="KolmogorovSmirnov">The distance between the distribution and the sample that it was fitted to.</param>
public sealed record PaperFeature(
    GaitPhase Phase,
    AnkleVelocity Feature,
    Frechet Distribution,
    bool IsComplement,
    double KolmogorovSmirnov
)
{
    /// <summary>The feature in m/s at a frame, or NaN.</summary>
    internal static double Measure(MotionHistory motion, AnkleVelocity feature)
    {
        var ankle = feature <= AnkleVelocity.LeftVertical ? Joint.AnkleLeft : Joint.AnkleRight;
        if (motion.Count < 2 || !motion.At(0, ankle).IsSeen || !motion.At(1, ankle).IsSeen)
        {
            return double.NaN;
        }

        var step = motion.At(0, ankle).PositionM - motion.At(1, ankle).PositionM;
        var isForward = feature is AnkleVelocity.LeftForward or AnkleVelocity.RightForward;
        var moveM = isForward ? motion.Heading * step.X : step.Y;
        return moveM / FusedFrame.PeriodS;
    }
}

/// <summary>The parameters of <see cref="PaperDetector"/>.</summary>
public sealed record PaperModel(TrainingRecord FittedOn, CardiffClassifier Limits, PaperFeature[] Features)
    : DetectorModel(FittedOn)
{
    public const string Name = "paper";

    public override string Method => Name;

    internal override GaitDetector CreateDetector() => new PaperDetector(this);
}
