namespace KinectWalkway.Core.Detection.Default;

/// <summary>One source of evidence for a transition: how far a signal has come back from its extremum.</summary>
/// <param name="ThresholdS">
/// The retreat at which the source is undecided, as the time that the walker takes to cover it.
/// </param>
/// <param name="Independence">
/// The discount for what the source shares with the others, since Dempster's rule takes them as independent.
/// </param>
public sealed record EvidenceFeature(Extremum Extremum, double ThresholdS, double Independence)
{
    /// <summary>
    /// Added to the walking speed, so that a slow walker's retreat has to stand clear of the tracker's noise too.
    /// </summary>
    private const double NoiseAllowanceMPerS = 0.4;

    /// <summary>Confidence goes from ½ to 0.98 between the threshold and no retreat at all.</summary>
    private const double Steepness = 4;

    /// <summary>NaN where the joint is not seen.</summary>
    internal static double RetreatS(Extremum extremum, MotionHistory motion, GaitPhase ending, int oldest) =>
        extremum.RetreatM(motion, ending, oldest) / (motion.SpeedMPerS + NoiseAllowanceMPerS);

    internal BodyOfEvidence Weigh(MotionHistory motion, GaitPhase ending, int oldest)
    {
        var retreatS = RetreatS(Extremum, motion, ending, oldest);
        if (!double.IsFinite(retreatS))
        {
            return BodyOfEvidence.Ignorance;
        }

        var confidence = 1 / (1 + Math.Exp(Steepness * ((retreatS / ThresholdS) - 1)));
        return CardiffClassifier
            .Standard.Masses(confidence)
            .Discount(Independence * Extremum.Reliability(motion, ending.EndingSide()));
    }
}
