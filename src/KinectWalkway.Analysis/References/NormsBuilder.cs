using System.Numerics;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Analysis.Shapes;
using KinectWalkway.Analysis.Signals;
using KinectWalkway.Analysis.Symmetry;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.References;

public static class NormsBuilder
{
    /// <summary>Fewer people than this give no usable estimate of the spread.</summary>
    public const int MinSubjects = 3;

    /// <param name="subjects">The walks of each control. One with no whole cycle is left out.</param>
    public static Norms Build(string name, string description, IEnumerable<IReadOnlyList<WalkAnalysis>> subjects)
    {
        var controls = subjects
            .Select(walks => (Walks: walks, Pooled: SessionAnalysis.Of(walks)))
            .Where(control => control.Pooled.CycleCount > 0)
            .ToList();
        var used = controls.ConvertAll(control => control.Pooled);
        if (used.Count < MinSubjects)
        {
            throw new BadInputException(
                $"A reference needs whole steady cycles of at least {MinSubjects} people, "
                    + $"and these walks have them of {used.Count}."
            );
        }

        // A sole and a foot without its heel have different zeros, so one band cannot hold both.
        var withSoles = used.FindAll(subject => Anatomy.Sides.All(subject.Legs.HasSole));
        List<SessionAnalysis> Giving(CurveDefinition curve) =>
            curve.RestsOnSole && withSoles.Count >= MinSubjects ? withSoles : used;

        var curves = CurveCatalogue.Angles.ToDictionary(
            curve => curve,
            curve => new CurveNorms(
                BandOf(Giving(curve).Select(subject => Angles(subject, curve))),
                BandOf(used.Select(subject => Differences(subject, curve))),
                Consensus(used, curve)
            )
        );
        return new Norms(
            name,
            description,
            used.Count,
            used.Sum(subject => subject.WalkCount),
            used.Sum(subject => subject.CycleCount),
            curves,
            Ranges(controls.ConvertAll(control => control.Walks))
        );
    }

    /// <remarks>
    /// Each leg is entered, not the mean of two, since it is single legs that are held against the band.
    /// </remarks>
    private static List<double[]> Angles(SessionAnalysis subject, CurveDefinition curve) =>
        [.. Anatomy.Sides.Select(side => subject.Curve(curve, side)?.Mean).OfType<double[]>()];

    /// <remarks>Each difference is entered both ways round, so that the band favours no side.</remarks>
    private static List<double[]> Differences(SessionAnalysis subject, CurveDefinition curve)
    {
        if (subject.Curve(curve, Side.Left) is { } left && subject.Curve(curve, Side.Right) is { } right)
        {
            return [Deviation.Difference(left, right), Deviation.Difference(right, left)];
        }

        return [];
    }

    private static Band? BandOf(IEnumerable<List<double[]>> curvesBySubject)
    {
        var stats = new RunningCurve(CurveDefinition.Points);
        var subjects = 0;
        foreach (var curves in curvesBySubject.Where(curves => curves.Count > 0))
        {
            // A person with one leg measured enters it twice, and so weighs as much as the others.
            stats.Add(curves[0]);
            stats.Add(curves[^1]);
            subjects++;
        }

        return subjects >= MinSubjects ? stats.ToBand()! with { Count = subjects } : null;
    }

    private static Vector2[]? Consensus(List<SessionAnalysis> subjects, CurveDefinition curve)
    {
        var own = subjects
            .Select(subject =>
                subject.Shapes.Where(shape => shape.Curve == curve).Select(shape => shape.PathM).ToList()
            )
            .Where(paths => paths.Count > 0)
            .Select(Procrustes.Consensus)
            .ToList();
        return own.Count >= MinSubjects ? Procrustes.Consensus(own) : null;
    }

    /// <remarks>
    /// A person's value is the mean of their walks'. Pooling the steps of a slow and a fast walk would read as
    /// variability and asymmetry.
    /// </remarks>
    private static Dictionary<string, MeasureRange> Ranges(List<IReadOnlyList<WalkAnalysis>> subjects)
    {
        var ranges = new Dictionary<string, MeasureRange>();
        foreach (var key in MeasureCatalogue.All.Where(measure => measure.IsComparable).Select(measure => measure.Key))
        {
            var values = subjects.Select(walks => MeanOfEachSide(walks, key)).Where(own => own.Count > 0).ToList();

            // A person with one value enters it twice, and so weighs as much as those with two.
            var stats = RunningStats.Of([.. values.SelectMany(own => new[] { own[0], own[^1] })]);
            if (values.Count >= MinSubjects && stats is { Mean: { } mean, Sd: { } sd })
            {
                ranges[key] = new MeasureRange(mean, sd, values.Count);
            }
        }

        return ranges;
    }

    private static List<double> MeanOfEachSide(IReadOnlyList<WalkAnalysis> walks, string key)
    {
        var measures = walks.SelectMany(walk => walk.HoweverUncertain).Where(measure => measure.Key == key);
        var sides = measures.GroupBy(measure => measure.Side);
        return [.. sides.Select(side => side.Average(measure => measure.Value)).OfType<double>()];
    }
}
