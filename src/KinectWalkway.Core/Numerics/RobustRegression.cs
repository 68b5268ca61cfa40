using MathNet.Numerics.LinearAlgebra;

namespace KinectWalkway.Core.Numerics;

public static class RobustRegression
{
    private const int Rounds = 12;

    /// <summary>Huber regression through the origin, by reweighted least squares.</summary>
    /// <param name="ridge">The penalty on squared weights, against the mean squared error.</param>
    public static double[] Fit(
        IReadOnlyList<(double[] Features, double Target)> rows,
        double typicalError,
        double ridge
    )
    {
        var x = Matrix<double>.Build.DenseOfRowArrays(rows.Select(row => row.Features));
        var y = Vector<double>.Build.DenseOfEnumerable(rows.Select(row => row.Target));
        var penalty = Matrix<double>.Build.DenseIdentity(x.ColumnCount) * ridge;
        var trust = Vector<double>.Build.Dense(rows.Count, 1);
        var weights = Vector<double>.Build.Dense(x.ColumnCount);
        for (var round = 0; round < Rounds; round++)
        {
            var shares = trust / trust.Sum();
            var weighted = x.MapIndexed((row, _, value) => value * shares[row]);
            weights = (weighted.TransposeThisAndMultiply(x) + penalty).Solve(weighted.TransposeThisAndMultiply(y));
            trust = (y - (x * weights)).Map(error => 1 / Math.Max(1, Math.Abs(error) / typicalError));
        }

        return [.. weights];
    }
}
