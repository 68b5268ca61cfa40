using KinectWalkway.Analysis.Margins;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis;

/// <summary>One figure of a walk or a session. It has either a finite value or the reason why there is none.</summary>
public sealed record Measure(MeasureDefinition Definition, Side? Side, double? Value, string? Reason)
{
    public string Key => Definition.Key;

    public string Label => Definition.Label;

    public string Unit => Definition.Unit;

    /// <summary>A caution that must be shown with the value.</summary>
    public string? Note { get; init; }

    /// <summary>Null without a value, for a video, and in results of release 0.1.</summary>
    public Margin? Margin { get; init; }

    /// <summary>Whether it is an angle of a leg that never faced a sensor.</summary>
    public bool IsOfHiddenLeg { get; init; }

    /// <summary>The key with the side, such as step_length_m.left. No two measures of a list have the same.</summary>
    public string Path => Side is { } side ? $"{Key}.{side.Word()}" : Key;

    /// <summary>How many cycles or strikes the figure rests on, for a measure that shows its count.</summary>
    public int? Count => Definition.CountedIn is null ? null : (int?)Sample?.Count;

    /// <summary>What the margin was worked out from; null where it follows from other measures' margins.</summary>
    internal Sample? Sample { get; init; }

    /// <summary>A margin up to this never swamps the value.</summary>
    internal double UsefulMargin { get; init; }

    public Measure Withheld(string reason) => new(Definition, Side, null, reason);
}
