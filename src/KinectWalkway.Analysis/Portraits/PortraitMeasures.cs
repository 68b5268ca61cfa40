using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Margins;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Analysis.Portraits;

/// <summary>The figures of each segment's phase portrait, and their differences between left and right.</summary>
internal static class PortraitMeasures
{
    private static readonly Figure[] Figures =
    [
        new("complexity", "harmonics", "harmonics", LegPortraits.MinCycles, portrait => portrait.Complexity),
        new("drift", "° and °/s", "deg", LegPortraits.MinCycles, portrait => portrait.Drift),
        new("area", "deg²/s", "deg2_s", LegPortraits.MinCycles + 1, portrait => portrait.Area),
    ];

    public static MeasureDefinition[] All { get; } =
    [.. LegPortraits.Segments.SelectMany(segment => Figures.SelectMany(figure => Define(segment, figure)))];

    private static MeasureDefinition[] Define(string segment, Figure figure)
    {
        var isFoot = segment == LegPortraits.Foot;
        Reading Read(LegPortraits portraits, Side side)
        {
            var value = portraits.Of(segment, side) is { } portrait ? figure.ValueOf(portrait) : null;

            // The figure is one observation of the whole run, and does not average over its cycles.
            return new Reading(value, portraits.WhyNone(segment, side, figure.MinCycles))
            {
                Note = isFoot && portraits.MeasuredBy == MeasuredBy.Camera ? CurveCatalogue.FootCaution : null,
                Sample = new Sample(Count: 1, HiddenShare: 0, value ?? 0),
            };
        }

        var label = $"Phase portrait {figure.Name} of the {segment}";
        var ofLeg = new MeasureOf<LegPortraits>($"{segment}_{figure.Name}_{figure.UnitKey}", label, figure.Unit, Read)
        {
            HasSides = true,
            Shown = isFoot ? Shown.None : Shown.Portraits,
        };
        var difference = new MeasureOf<LegPortraits>(
            $"{segment}_{figure.Name}_difference_{figure.UnitKey}",
            $"{label}, left-right difference",
            figure.Unit,
            (portraits, _) => Difference(ofLeg, portraits)
        )
        {
            Parent = ofLeg,
        };
        return [ofLeg, difference];
    }

    private static Reading Difference(MeasureOf<LegPortraits> ofLeg, LegPortraits portraits)
    {
        var left = ofLeg.Read(portraits, Side.Left).WithMargin(portraits.MeasuredBy);
        var right = ofLeg.Read(portraits, Side.Right).WithMargin(portraits.MeasuredBy);
        return new Reading(Math.Abs((left.Value - right.Value) ?? double.NaN), left.Reason ?? right.Reason)
        {
            Note = left.Note,
            Margin = left.Margin?.Plus(right.Margin.GetValueOrDefault()),
        };
    }

    private sealed record Figure(
        string Name,
        string Unit,
        string UnitKey,
        int MinCycles,
        Func<PhasePortrait, double?> ValueOf
    );
}
