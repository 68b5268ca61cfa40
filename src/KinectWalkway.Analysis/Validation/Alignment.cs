namespace KinectWalkway.Analysis.Validation;

/// <summary>One way to lay a reference's walk on ours.</summary>
/// <param name="LagS">Our time less the reference's.</param>
/// <param name="TurnDeg">Turns the reference's walk into ours: counterclockwise, as seen from above.</param>
/// <param name="Scale">Our distances over the reference's. It only judges the pairing, and corrects nothing.</param>
/// <param name="SlipS">How far the two rhythms drift apart over the shared stretch.</param>
/// <param name="ErrorM">The usual distance that is left between the two.</param>
public sealed record Alignment(double LagS, double TurnDeg, double Scale, double SlipS, double ErrorM, double SharedS)
{
    /// <summary>The two must share this much of the shorter one.</summary>
    internal const double MinSharedShare = 0.6;

    // One walk seen twice stays within these, and two walks of one person seldom do. docs/validation.md has the counts.
    private const double MaxScaleError = 0.013;
    private const double MaxSlipS = 0.05;
    private const double MaxErrorM = 0.06;

    /// <summary>Null if the two can be one walk.</summary>
    /// <param name="expectedScales">What the scale may be, if the systems' metres differ.</param>
    /// <param name="leeway">Widens the limits.</param>
    internal string? WhyNotSame(IEnumerable<double> expectedScales, double leeway)
    {
        if (!(ErrorM <= MaxErrorM * leeway))
        {
            return $"the movements differ by {1000 * ErrorM:0} mm";
        }

        var scaleError = expectedScales.Min(expected => Math.Abs((Scale / expected) - 1));
        var isAlike = double.Hypot(scaleError / MaxScaleError, SlipS / MaxSlipS) <= leeway;
        return isAlike
            ? null
            : $"the speeds differ by {100 * Math.Abs(Scale - 1):0.0}% and the rhythms drift {1000 * Math.Abs(SlipS):0} ms apart";
    }
}
