using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Server.Publishing;

/// <summary>A measure of both sides, and its symmetry index.</summary>
public readonly record struct SidePair(double? Left, double? Right)
{
    public double? SymmetryPct => SymmetryIndex.Pct(Left, Right);

    /// <summary>Known only for a finished walk.</summary>
    public double? SymmetryMarginPct { get; init; }
}

/// <summary>The large figures. What is not known is null, and an unusable walk has none.</summary>
public sealed record WalkFigures(ShownPace Pace, SidePair StepLengthM, SidePair StepTimeS)
{
    /// <summary>Steps on each side. With fewer, the error of single steps can hide a limp or make one up.</summary>
    private const int MinForSymmetry = 4;

    /// <summary>Known only for a finished walk.</summary>
    public double? SpeedMarginMPerS { get; init; }

    /// <inheritdoc cref="SpeedMarginMPerS"/>
    public double? CadenceMarginPerMin { get; init; }

    public static WalkFigures None { get; } = new(default, default, default);

    public static WalkFigures SoFar(IEnumerable<Step> steps)
    {
        var measured = steps.Where(step => step is { LengthM: not null, TimeS: not null }).ToList();
        var pace = ShownPace.SoFar(measured);
        if (pace == default)
        {
            return None;
        }

        var left = measured.FindAll(step => step.Side == Side.Left);
        var right = measured.FindAll(step => step.Side == Side.Right);
        if (left.Count < MinForSymmetry || right.Count < MinForSymmetry)
        {
            return None with { Pace = pace };
        }

        SidePair Means(Func<Step, double?> value) => new(left.Average(value), right.Average(value));

        return new(pace, Means(step => step.LengthM), Means(step => step.TimeS));
    }
}
