using System.Numerics;
using KinectWalkway.Analysis.Signals;

namespace KinectWalkway.Analysis.Synchrony;

/// <summary>
/// One angle after Ardalan's cleaning: gaps filled, outliers replaced by the last good value, and the mean taken off.
/// </summary>
internal sealed class AngleSignal
{
    private const double OutlierSds = 3;

    /// <summary>With more than a fifth of it filled in, a signal is largely a guess.</summary>
    private const double MinSeenShare = 0.8;

    private AngleSignal(double[] centredDeg, double varianceDeg2)
    {
        CentredDeg = centredDeg;
        VarianceDeg2 = varianceDeg2;
    }

    public double[] CentredDeg { get; }

    public double VarianceDeg2 { get; }

    /// <summary>Null where too little of the angle was seen.</summary>
    public static AngleSignal? Clean(double[]? anglesDeg)
    {
        if (anglesDeg is null)
        {
            return null;
        }

        var seen = RunningStats.Of(anglesDeg);
        if (seen is not { Mean: { } mean, Sd: { } sd } || seen.Count < MinSeenShare * anglesDeg.Length)
        {
            return null;
        }

        var samples = (double[])anglesDeg.Clone();
        Sampled.Bridge(samples, samples.Length);
        bool IsGood(double angle) => Math.Abs(angle - mean) <= OutlierSds * sd;
        var lastGood = Array.Find(samples, IsGood);
        for (var i = 0; i < samples.Length; i++)
        {
            lastGood = IsGood(samples[i]) ? samples[i] : lastGood;
            samples[i] = lastGood;
        }

        var cleaned = RunningStats.Of(samples);
        for (var i = 0; i < samples.Length; i++)
        {
            samples[i] -= cleaned.Mean.GetValueOrDefault();
        }

        return new AngleSignal(samples, cleaned.Variance.GetValueOrDefault());
    }

    /// <summary>
    /// The phase of the analytic signal at each sample. Padding keeps the end of the walk from wrapping into its start.
    /// </summary>
    public double[] HilbertPhasesRad()
    {
        var padded = new Complex[BitOperations.RoundUpToPowerOf2((uint)(2 * CentredDeg.Length))];
        for (var i = 0; i < CentredDeg.Length; i++)
        {
            padded[i] = CentredDeg[i];
        }

        // The inverse transform of the positive frequencies is the conjugate of their conjugates' forward transform.
        var spectrum = Fourier.Transform(padded);
        for (var k = 0; k < spectrum.Length; k++)
        {
            spectrum[k] = k < spectrum.Length / 2 ? Complex.Conjugate(spectrum[k]) : Complex.Zero;
        }

        var analytic = Fourier.Transform(spectrum);
        var phases = new double[CentredDeg.Length];
        for (var i = 0; i < phases.Length; i++)
        {
            phases[i] = -analytic[i].Phase;
        }

        return phases;
    }
}
