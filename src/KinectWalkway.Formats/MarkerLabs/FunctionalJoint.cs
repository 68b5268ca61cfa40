using System.Numerics;
using KinectWalkway.Core.Calibration;
using MathNet.Numerics.LinearAlgebra;
using Solution = MathNet.Numerics.LinearAlgebra.Vector<double>;

namespace KinectWalkway.Formats.MarkerLabs;

/// <summary>Finds a knee or an ankle that wears no marker, as the point that stays put in both of its segments.</summary>
/// <remarks>
/// This is the symmetrical axis of rotation approach (SARA) of Ehrig et al., J Biomech 40:2150 (2007). Every point on a
/// hinge's axis stays put, so the one nearest the limb's midline is taken.
/// </remarks>
internal static class FunctionalJoint
{
    /// <summary>Three coordinates in each of the two segments.</summary>
    private const int Unknowns = 6;

    /// <summary>A joint that turns by less than this, as an SD, is standing or stiff, and shows no axis.</summary>
    private const double MinTurnRad = 0.07;

    /// <summary>Null if the joint hardly moves in the sample.</summary>
    public static MarkerRule? Fit(
        MarkerCluster upper,
        MarkerCluster lower,
        MarkerRule midline,
        List<MarkerFrame> sample
    )
    {
        var normal = Matrix<double>.Build.Dense(Unknowns, Unknowns);
        var target = CreateVector.Dense<double>(Unknowns);
        var midlineSumM = Vector3.Zero;
        var count = 0;
        foreach (var frame in sample)
        {
            if (
                upper.Placement(frame) is { } above
                && lower.Placement(frame) is { } below
                && midline(frame) is { } near
            )
            {
                var rows = Rotation(above).Append(-Rotation(below));
                var apartM = below.TranslationM - above.TranslationM;
                normal += rows.TransposeThisAndMultiply(rows);
                target += rows.TransposeThisAndMultiply(
                    CreateVector.DenseOfArray<double>([apartM.X, apartM.Y, apartM.Z])
                );
                midlineSumM += below.Inverse().Apply(near);
                count++;
            }
        }

        if (count == 0)
        {
            return null;
        }

        // The least eigenvalue is that of the axis. The next is half the variance of the joint's angle.
        var eigen = (normal / count).Evd(Symmetricity.Symmetric);
        if (2 * eigen.EigenValues[1].Real < MinTurnRad * MinTurnRad)
        {
            return null;
        }

        var point = CreateVector.Dense<double>(Unknowns);
        for (var i = 1; i < Unknowns; i++)
        {
            var direction = eigen.EigenVectors.Column(i);
            point += direction * (direction.DotProduct(target) / count / eigen.EigenValues[i].Real);
        }

        var axis = eigen.EigenVectors.Column(0);
        var shortfallM = (midlineSumM / count) - InLower(point);
        point += axis * (Vector3.Dot(shortfallM, InLower(axis)) / InLower(axis).LengthSquared());
        var inUpperM = InUpper(point);
        var inLowerM = InLower(point);
        return frame => (upper.Placement(frame)?.Apply(inUpperM) + lower.Placement(frame)?.Apply(inLowerM)) / 2;
    }

    private static Matrix<double> Rotation(RigidTransform placement)
    {
        Vector3[] rows = [placement.RowX, placement.RowY, placement.RowZ];
        return Matrix<double>.Build.Dense(3, 3, (row, column) => rows[row][column]);
    }

    private static Vector3 InUpper(Solution both) => new((float)both[0], (float)both[1], (float)both[2]);

    private static Vector3 InLower(Solution both) => new((float)both[3], (float)both[4], (float)both[5]);
}
