using System.Numerics;
using KinectWalkway.Analysis.Signals;

namespace KinectWalkway.Analysis.Synchrony;

/// <summary>The amplitudes of a limb's angle from 0 Hz up, and the frequency of its highest peak.</summary>
public sealed record Spectrum(double SpacingHz, double[] AmplitudesDeg, double? PeakHz)
{
    /// <summary>A stride of 5 s: slower than anyone walks.</summary>
    private const double LowestHz = 0.2;

    /// <summary>Twice the stride frequency of a running toddler.</summary>
    private const double HighestHz = 4;

    /// <summary>
    /// With the samples padded to this many times their length, a parabola through three bins fits the top of a peak
    /// closely.
    /// </summary>
    private const int Padding = 4;

    /// <summary>The height of the second highest peak over that of the highest.</summary>
    internal double RivalShare { get; private init; }

    public static Spectrum Of(double[] centredDeg, double rateHz)
    {
        var padded = new Complex[BitOperations.RoundUpToPowerOf2((uint)(Padding * centredDeg.Length))];
        for (var i = 0; i < centredDeg.Length; i++)
        {
            var hann = 1 - Math.Cos(Math.Tau * (i + 0.5) / centredDeg.Length);
            padded[i] = hann * centredDeg[i];
        }

        var bins = Fourier.Transform(padded);
        var spacingHz = rateHz / bins.Length;
        var amplitudes = new double[Math.Min(bins.Length / 2, (int)(HighestHz / spacingHz) + 2)];
        for (var k = 0; k < amplitudes.Length; k++)
        {
            amplitudes[k] = 2 * bins[k].Magnitude / centredDeg.Length;
        }

        var lowestHz = Math.Max(LowestHz, rateHz / centredDeg.Length / 2);
        var peaks = Peaks(amplitudes, (int)Math.Ceiling(lowestHz / spacingHz));
        return new Spectrum(spacingHz, amplitudes, peaks.Count > 0 ? spacingHz * peaks[0].Bin : null)
        {
            RivalShare = peaks.Count > 1 ? peaks[1].HeightDeg / peaks[0].HeightDeg : 0,
        };
    }

    /// <summary>The highest first.</summary>
    private static List<Peak> Peaks(double[] amplitudes, int first)
    {
        List<Peak> peaks = [];
        for (var k = first; k < amplitudes.Length - 1; k++)
        {
            var before = amplitudes[k - 1];
            var here = amplitudes[k];
            var after = amplitudes[k + 1];
            if (here > before && here >= after)
            {
                peaks.Add(new Peak(k + ((before - after) / (2 * (before - (2 * here) + after))), here));
            }
        }

        peaks.Sort((one, other) => other.HeightDeg.CompareTo(one.HeightDeg));
        return peaks;
    }

    private sealed record Peak(double Bin, double HeightDeg);
}
