using System.Numerics;
using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Reports.Gait;

/// <summary>Spectra, phase portraits and shapes. Each is null where there is nothing to draw.</summary>
internal static class JointPlots
{
    private const double HalfPx = StepPlots.PageWidthPx / 2;
    private const double ThirdPx = StepPlots.PageWidthPx / 3;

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

    private static PlotPoint[] Points(IEnumerable<Vector2> points) =>
        [.. points.Select(point => new PlotPoint(point.X, point.Y))];
}
