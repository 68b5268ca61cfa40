using System.Globalization;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Verdicts;

namespace KinectWalkway.Formats.Exports;

/// <summary>Writes a walk's angles as an OpenSim motion, in the coordinates of Rajagopal's model.</summary>
/// <remarks>The pelvis's own tilt is not measured. It is given the trunk's lean, which puts the thighs where they were.</remarks>
public static class MotWriter
{
    public static void Write(string path, SampledWalk walk)
    {
        var angles = new SagittalAngles(walk.Walk);
        var columns = Columns(walk, angles).ToList();
        using var file = new StreamWriter(path) { NewLine = "\n" };
        file.WriteLine("Coordinates");
        file.WriteLine("version=1");
        file.WriteLine($"nRows={walk.Count}");
        file.WriteLine($"nColumns={columns.Count}");
        file.WriteLine("inDegrees=yes");
        file.WriteLine($"quality={walk.Verdict.Quality.Word()}");
        if (walk.IsEdited)
        {
            file.WriteLine("edited=yes");
        }

        file.WriteLine(
            "Sagittal angles. Knee flexion is positive, as in Rajagopal's model; gait2392 needs it negated."
        );
        file.WriteLine(
            angles.HasTrunk ? "The pelvis has the lean of the trunk." : "No trunk was seen, so the pelvis is upright."
        );
        file.WriteLine("Each ankle is given about its mean, since its zero is not known.");
        file.WriteLine("endheader");
        file.WriteLine(string.Join('\t', columns.Select(column => column.Name)));
        for (var sample = 0; sample < walk.Count; sample++)
        {
            var values = columns.Select(column => column.At(sample) ?? double.NaN);
            file.WriteLine(
                string.Join('\t', values.Select(value => value.ToString("F6", CultureInfo.InvariantCulture)))
            );
        }
    }

    private static IEnumerable<Column> Columns(SampledWalk walk, SagittalAngles angles)
    {
        double? At(double[] series, int sample) =>
            sample - walk.FirstFrameSample is var frame && frame >= 0 && frame < series.Length ? series[frame] : null;

        yield return new("time", sample => sample / (double)SampledWalk.RateHz);
        yield return new("pelvis_tilt", sample => -At(angles.TrunkLeanDeg, sample));

        // The model is turned to face along +X, since it tilts its pelvis before it turns it.
        var way = walk.Walk.Direction;
        yield return new("pelvis_tx", sample => way * walk.PositionM(sample, Joint.Pelvis)?.X);
        yield return new("pelvis_ty", sample => walk.PositionM(sample, Joint.Pelvis)?.Y);
        yield return new("pelvis_tz", sample => way * walk.PositionM(sample, Joint.Pelvis)?.Z);
        foreach (var side in Anatomy.Sides)
        {
            var suffix = side.Letter().ToLowerInvariant();
            var hipDeg = angles.Of(CurveCatalogue.Hip, side)!;
            var kneeDeg = angles.Of(CurveCatalogue.Knee, side)!;
            yield return new($"hip_flexion_{suffix}", sample => At(hipDeg, sample));
            yield return new($"knee_angle_{suffix}", sample => At(kneeDeg, sample));
            if (angles.Of(CurveCatalogue.Ankle, side) is { } ankleDeg)
            {
                var meanDeg = ankleDeg.Where(double.IsFinite).DefaultIfEmpty().Average();
                yield return new($"ankle_angle_{suffix}", sample => At(ankleDeg, sample) - meanDeg);
            }
        }
    }

    private sealed record Column(string Name, Func<int, double?> At);
}
