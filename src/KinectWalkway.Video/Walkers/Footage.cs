using System.Numerics;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Video.Walkers;

/// <summary>One person at an even rate, with left and right mended. In its signals, NaN marks what was not seen.</summary>
internal sealed record Footage(double StartS, double RateHz, Figure?[] Figures)
{
    /// <summary>Twice this holds a stride, so that what changes within one averages out.</summary>
    private const double HalfStrideS = 1;

    public Footage this[Range range] => new(TimeS(range.Start.Value), RateHz, Figures[range]);

    public double TimeS(int frame) => StartS + (frame / RateHz);

    public double[] Signal(Func<Figure, double?> value) =>
        Array.ConvertAll(Figures, figure => (figure is null ? null : value(figure)) ?? double.NaN);

    public double? MedianOf(Func<Figure, double?> value) => Median.Of(Signal(value).Where(double.IsFinite));

    public double[] LegDeg(Side side) => Signal(figure => figure.LimbDeg(side.Hip(), side.Ankle()));

    public double[] ArmDeg(Side side) => Signal(figure => figure.LimbDeg(side.Shoulder(), side.Wrist()));

    /// <summary>The scale of the picture at the walker, which changes with their distance.</summary>
    public double[] LegPx =>
        field ??= StrideMedians(
            Signal(figure => Anatomy.Sides.Max(side => (figure[side.Ankle()] - figure.PlacePx)?.Length()))
        );

    /// <summary>One coordinate of a joint from the hips, in leg lengths.</summary>
    public double[] FromHips(Joint joint, Func<Vector2, float> coordinate)
    {
        var px = Signal(figure => figure[joint] - figure.PlacePx is { } offset ? coordinate(offset) : null);
        return [.. px.Zip(LegPx, (value, scale) => value / scale)];
    }

    /// <summary>The median of the stride around each frame.</summary>
    public double[] StrideMedians(double[] signal) =>
        [.. signal.Select((_, i) => Median.Of(signal[Around(i, HalfStrideS)].Where(double.IsFinite)) ?? double.NaN)];

    /// <summary>The mean of the stride around each frame, for a signal without gaps.</summary>
    public double[] StrideMeans(double[] signal) =>
        [.. signal.Select((_, i) => signal[Around(i, HalfStrideS)].Average())];

    public Range Around(int frame, double halfS)
    {
        var half = (int)Math.Ceiling(halfS * RateHz);
        return Math.Max(0, frame - half)..Math.Min(Figures.Length, frame + half + 1);
    }

    /// <summary>The change in a second, taken over a span that is long enough to calm a keypoint's jitter.</summary>
    public double[] Speed(double[] signal)
    {
        const double HalfSpanS = 0.06;
        var speeds = new double[signal.Length];
        for (var i = 0; i < signal.Length; i++)
        {
            var span = Around(i, HalfSpanS);
            var first = span.Start.Value;
            var last = span.End.Value - 1;
            speeds[i] = (signal[last] - signal[first]) * RateHz / (last - first);
        }

        return speeds;
    }
}
