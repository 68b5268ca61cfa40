namespace KinectWalkway.Analysis.Cohorts;

/// <summary>
/// The solution of a soft-margin support vector machine: a point's score is the bias plus its weighted kernel values.
/// </summary>
/// <remarks>
/// Sequential minimal optimisation. A weight lies in [0, C] for a positive example and in [−C, 0] for a negative one,
/// and all sum to zero. Each step moves weight between the two examples that most violate the conditions of the
/// optimum.
/// </remarks>
internal sealed record SvmDual(double[] Weights, double Bias)
{
    private const double Tolerance = 1e-6;
    private const int MaxSteps = 1_000_000;

    /// <summary>Stands in where two examples coincide.</summary>
    private const double MinCurvature = 1e-12;

    public static SvmDual Solve(double[][] kernel, bool[] isPositive, double cost)
    {
        var weights = new double[isPositive.Length];
        var ceilings = Array.ConvertAll(isPositive, positive => positive ? cost : 0);
        var gradient = Array.ConvertAll(isPositive, positive => positive ? 1.0 : -1.0);
        for (var steps = 0; ; steps++)
        {
            var (up, down) = MaximalViolatingPair(weights, ceilings, gradient, cost);
            var violation = gradient[up] - gradient[down];
            if (violation < Tolerance || steps == MaxSteps)
            {
                return new SvmDual(weights, (gradient[up] + gradient[down]) / 2);
            }

            var curvature = Math.Max(MinCurvature, kernel[up][up] + kernel[down][down] - (2 * kernel[up][down]));
            var step = Math.Min(
                violation / curvature,
                Math.Min(ceilings[up] - weights[up], weights[down] - ceilings[down] + cost)
            );
            weights[up] += step;
            weights[down] -= step;
            for (var i = 0; i < gradient.Length; i++)
            {
                gradient[i] -= step * (kernel[up][i] - kernel[down][i]);
            }
        }
    }

    private static (int Up, int Down) MaximalViolatingPair(
        double[] weights,
        double[] ceilings,
        double[] gradient,
        double cost
    )
    {
        const double MinRoom = 1e-12;
        var up = -1;
        var down = -1;
        for (var i = 0; i < weights.Length; i++)
        {
            var canRise = ceilings[i] - weights[i] > MinRoom;
            if (canRise && (up < 0 || gradient[i] > gradient[up]))
            {
                up = i;
            }

            var canFall = weights[i] - ceilings[i] + cost > MinRoom;
            if (canFall && (down < 0 || gradient[i] < gradient[down]))
            {
                down = i;
            }
        }

        return (up, down);
    }
}
