using KinectWalkway.Analysis.Margins;
using KinectWalkway.Analysis.Portraits;
using KinectWalkway.Analysis.Synchrony;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Analysis.Measuring;

/// <summary>A measure with the way to compute it. What it is computed from also says how it is pooled.</summary>
/// <typeparam name="TBasis">
/// <see cref="GaitAnalysis"/> for one that is read from all steps and cycles together. A <see cref="Walk"/> or its
/// <see cref="SynchronyAnalysis"/> for one that is averaged over walks. <see cref="LegPortraits"/> for one that is
/// averaged among walks of one cycle count.
/// </typeparam>
/// <param name="Compute">A measure without sides has no use for the side that it is given.</param>
internal sealed record MeasureOf<TBasis>(string Key, string Label, string Unit, Func<TBasis, Side, Reading> Compute)
    : MeasureDefinition(Key, Label, Unit)
{
    public override bool IsComparable => typeof(TBasis) != typeof(LegPortraits);

    public Measure Read(TBasis basis, Side? side)
    {
        var reading = Compute(basis, side.GetValueOrDefault());
        var measure = With(side, reading.Value, reading.WhyNone);
        if (measure.Value is null)
        {
            return measure;
        }

        return measure with
        {
            Note = reading.Note,
            Sample = reading.Sample,
            Margin = reading.Margin,
            UsefulMargin = reading.UsefulMargin ?? UsefulMargin,
        };
    }
}

/// <summary>What computing a measure gives.</summary>
/// <param name="WhyNone">Used only if the value is missing or not finite.</param>
internal readonly record struct Reading(double? Value, string? WhyNone)
{
    public string? Note { get; init; }

    /// <summary>What the measure's own error model needs. One of the whole walk leaves it to the walk.</summary>
    public Sample? Sample { get; init; }

    /// <summary>For a measure whose margin follows from its parent's.</summary>
    public Margin? Margin { get; init; }

    /// <summary>In place of the definition's.</summary>
    public double? UsefulMargin { get; init; }
}
