namespace KinectWalkway.Core.Detection.Paper;

/// <summary>The Fréchet distribution, whose distribution function is exp(−((v − Location) / Scale)^−Shape).</summary>
public readonly record struct Frechet(double Location, double Scale, double Shape)
{
    // The shapes that are tried: so many powers of this ratio, from 1 to about 41.
    private const int ShapeCount = 40;
    private const double ShapeRatio = 1.1;

    /// <summary>Keeps the scale above zero for a sample of equal values.</summary>
    private const double MinInterquartileRange = 1e-3;

    public double Cumulative(double value) =>
        value <= Location ? 0 : Math.Exp(-Math.Pow((value - Location) / Scale, -Shape));

    public double KolmogorovSmirnov(IReadOnlyList<double> sorted)
    {
        var distance = 0.0;
        for (var i = 0; i < sorted.Count; i++)
        {
            var cumulative = Cumulative(sorted[i]);
            var aboveSample = cumulative - ((double)i / sorted.Count);
            var belowSample = ((i + 1.0) / sorted.Count) - cumulative;
            distance = Math.Max(distance, Math.Max(aboveSample, belowSample));
        }

        return distance;
    }

    /// <summary>
    /// For each shape of a geometric series, location and scale follow from the sample's quartiles; the closest of
    /// these fits is taken. A likelihood fit would be dominated by a tracker's one lowest outlier, which the location
    /// has to lie below.
    /// </summary>
    public static Frechet Fit(IReadOnlyList<double> sorted) =>
        Enumerable
            .Range(0, ShapeCount)
            .Select(power => FitQuartiles(sorted, Math.Pow(ShapeRatio, power)))
            .MinBy(fit => fit.KolmogorovSmirnov(sorted));

    private static Frechet FitQuartiles(IReadOnlyList<double> sorted, double shape)
    {
        double Quantile(double share) => sorted[(int)Math.Round(share * (sorted.Count - 1))];
        double StandardQuantile(double share) => Math.Pow(-Math.Log(share), -1 / shape);

        var interquartileRange = Math.Max(Quantile(0.75) - Quantile(0.25), MinInterquartileRange);
        var scale = interquartileRange / (StandardQuantile(0.75) - StandardQuantile(0.25));
        return new Frechet(Quantile(0.5) - (scale * StandardQuantile(0.5)), scale, shape);
    }
}
