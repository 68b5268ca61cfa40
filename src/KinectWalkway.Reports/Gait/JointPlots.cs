using System.Numerics;
using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Symmetry;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Reports.Gait;

/// <summary>Plots of the limbs' motion. Each is null where there is nothing to draw.</summary>
internal static class JointPlots
{
    private const double HalfPx = StepPlots.PageWidthPx / 2;
    private const double ThirdPx = StepPlots.PageWidthPx / 3;
    private const string Significant = "Significant region";

    public static Axis CycleAxis { get; } = new("Gait cycle", "%") { Min = 0, Max = 100 };

    public static Plot? Angles(GaitAnalysis gait, CurveDefinition joint)
    {
        var deviations = gait
            .Deviations.Where(deviation => deviation.Curve == joint && deviation.Side is not null)
            .ToList();
        List<Mark> marks = [];
        if (gait.Norms?[joint].AngleDeg is { } reference && deviations.Count > 0)
        {
            marks.Add(ReferenceBand(reference.Mean, reference.Sd));
        }

        foreach (var side in Anatomy.Sides)
        {
            if (gait.Curve(joint, side) is not { } curve)
            {
                continue;
            }

            // The ankle's band was shifted to each side's mean. Shifting the curves back lets both share one band.
            var deviation = deviations.Find(own => own.Side == side);
            var shiftDeg = deviation is null ? 0 : gait.Norms![joint].AngleDeg!.Mean[0] - deviation.Reference.Mean[0];
            marks.AddRange(Regions(deviation, shiftDeg));
            marks.Add(Guide.AtX(gait.ToeOffPct(side).GetValueOrDefault(), Series.Of(side)));
            marks.Add(new Line(OverCycle(curve.Mean.Select(deg => deg + shiftDeg)), Series.Of(side), side.Title()));
        }

        if (marks.Count == 0)
        {
            return null;
        }

        var isAnkle = joint.RestsOnSole;
        var title = isAnkle ? "Ankle, shifted to the reference's mean" : joint.Title;
        var angle = new Axis(joint.Positive, "°");
        return new Plot(title, CycleAxis, angle, marks) { WidthPx = HalfPx, HeightPx = 270 };
    }

    public static Plot? Symmetry(GaitAnalysis gait, CurveDefinition joint)
    {
        var symmetry = gait.Deviations.FirstOrDefault(deviation => deviation.Curve == joint && deviation.Side is null);
        if (symmetry is null)
        {
            return null;
        }

        Mark[] marks =
        [
            ReferenceBand(symmetry.Reference.Mean, symmetry.Reference.Sd),
            .. Regions(symmetry, 0, Significant),
            new Line(OverCycle(symmetry.CurveDeg), Series.Nth(0)),
        ];
        return new Plot($"{joint.Title}, right minus left", CycleAxis, new Axis("Difference", "°"), marks)
        {
            WidthPx = HalfPx,
            HeightPx = 270,
        };
    }

    public static Plot? Spectra(WalkAnalysis walk, bool ofArms)
    {
        var lines = walk
            .Synchrony.Limbs.Where(limb => limb.IsArm == ofArms && limb.Reason is null)
            .OrderBy(limb => limb.Side)
            .Select(limb => new Line(
                [.. limb.Spectrum!.AmplitudesDeg.Select((deg, i) => new PlotPoint(i * limb.Spectrum.SpacingHz, deg))],
                Series.Of(limb.Side),
                limb.Side.Title()
            ))
            .ToList();
        if (lines.Count == 0)
        {
            return null;
        }

        var frequency = new Axis("Frequency", "Hz") { Min = 0, Max = 4 };
        var amplitude = new Axis("Amplitude", "°") { Min = 0 };
        return new Plot(ofArms ? "Arms" : "Legs", frequency, amplitude, lines) { WidthPx = HalfPx, HeightPx = 220 };
    }

    public static Plot? Portrait(WalkAnalysis walk, string segment)
    {
        List<Mark> marks = [];
        foreach (var side in Anatomy.Sides)
        {
            if (walk.Portraits.Of(segment, side) is not { } portrait)
            {
                continue;
            }

            var everySecondPoint = portrait.Points.Where((_, i) => i % 2 == 0);
            marks.Add(new Line(Points(everySecondPoint), Series.Of(side), side.Title()) { IsThin = true });
            marks.Add(new Markers(Points(portrait.Centroids), Series.Of(side), side.Title()) { RadiusPx = 2.5 });
        }

        if (marks.Count == 0)
        {
            return null;
        }

        return new Plot(Wording.Capitalised(segment), new Axis("Angle", "°"), new Axis("Velocity", "°/s"), marks)
        {
            WidthPx = ThirdPx,
            HeightPx = 240,
        };
    }

    public static Plot? Shape(GaitAnalysis gait, CurveDefinition joint)
    {
        static PlotPoint[] Loop(Vector2[] path) => Points(path.Append(path[0]).Select(point => 100 * point));

        var shapes = gait.Shapes.Where(shape => shape.Curve == joint && shape.Fit is not null).ToList();
        if (shapes.Count == 0)
        {
            return null;
        }

        Mark[] marks =
        [
            new Line(Loop(shapes[0].Fit!.Consensus), Series.Reference, "Reference"),
            .. shapes.Select(shape => new Line(Loop(shape.Fit!.Aligned), Series.Of(shape.Side), shape.Side.Title())),
        ];
        return new Plot($"{joint.Title} path", new Axis("Forward", "% of size"), new Axis("Up", "% of size"), marks)
        {
            WidthPx = HalfPx,
            HeightPx = 220,
            HasEqualAspect = true,
        };
    }

    /// <summary>The area between the curve and the edge of the band.</summary>
    private static IEnumerable<Mark> Regions(Deviation? deviation, double shiftDeg, string? label = null)
    {
        if (deviation is null)
        {
            yield break;
        }

        var series = deviation.Side is { } side ? Series.Of(side) : Series.Highlight;
        foreach (var region in deviation.Regions.Where(region => region.IsSignificant))
        {
            List<PlotPoint> curve = [];
            List<PlotPoint> bandEdge = [];
            for (var pct = region.FromPct; pct <= region.ToPct; pct++)
            {
                var angleDeg = deviation.CurveDeg[pct] + shiftDeg;
                curve.Add(new(pct, angleDeg));
                bandEdge.Add(new(pct, angleDeg - deviation.ExcessDeg[pct]));
            }

            yield return new ShadedBand(curve, bandEdge, series, label);
        }
    }

    private static ShadedBand ReferenceBand(double[] mean, double[] sd) =>
        new(
            OverCycle(mean.Zip(sd, (m, s) => m - s)),
            OverCycle(mean.Zip(sd, (m, s) => m + s)),
            Series.Reference,
            "Reference ± 1 SD"
        );

    private static PlotPoint[] OverCycle(IEnumerable<double> values) => PlotPoint.Spread([.. values], 0, 100);

    private static PlotPoint[] Points(IEnumerable<Vector2> points) =>
        [.. points.Select(point => new PlotPoint(point.X, point.Y))];
}
