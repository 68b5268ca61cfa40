using KinectWalkway.Analysis.Margins;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis;

/// <summary>One figure of a walk or a session. It has either a finite value or the reason why there is none.</summary>
/// <param name="Key">Stable, in snake case, ending in the unit. The two sides of a measure share their key.</param>
public sealed record Measure(string Key, string Label, string Unit, Side? Side, double? Value, string? Reason)
{
    /// <summary>A caution that must be shown with the value.</summary>
    public string? Note { get; init; }

    /// <summary>Null without a value, for a video, and in results of release 0.1.</summary>
    public Margin? Margin { get; init; }

    /// <summary>A margin up to this never swamps the value.</summary>
    internal double UsefulMargin { get; init; }

    /// <summary>Whether it is an angle of a leg that never faced a sensor.</summary>
    public bool IsOfHiddenLeg { get; init; }

    /// <summary>The key with the side, such as step_length_m.left. No two measures of a list have the same.</summary>
    public string Path => Side is { } side ? $"{Key}.{side.Word()}" : Key;

    public Measure Withheld(string reason) => this with { Value = null, Margin = null, Note = null, Reason = reason };

    /// <param name="reason">Kept only if the value is missing or not finite.</param>
    public static Measure Of(
        string key,
        string label,
        string unit,
        Side? side,
        double? value,
        string reason,
        string? note = null
    )
    {
        if (value is { } figure && double.IsFinite(figure))
        {
            return new Measure(key, label, unit, side, figure, null) { Note = note };
        }

        return new Measure(key, label, unit, side, null, reason);
    }
}
