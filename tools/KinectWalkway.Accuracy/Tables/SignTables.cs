using KinectWalkway.AccuracyRun.Sources;
using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.AccuracyRun.Tables;

/// <summary>Whether the signs of cerebral palsy are found where they are, and nowhere else.</summary>
internal sealed class SignTables(DataFolder data)
{
    private static readonly Plain[] Signs =
    [
        new("bent_knee_at_strike", "knee_at_strike_deg", There: 25, Absent: 12),
        new("crouch", "least_stance_knee_deg", There: 20, Absent: 8),
        new("knee_hyperextension", "least_stance_knee_deg", There: -14, Absent: -5),
        new("stiff_knee", "peak_knee_flexion_deg", There: 42, Absent: 53),
        new("no_heel_strike", "foot_at_strike_deg", There: 0, Absent: 12),
        new("equinus", "peak_stance_dorsiflexion_deg", There: -3, Absent: 8),
        new("trunk_sway", "trunk_sway_deg", There: 10, Absent: 5),
    ];

    private static readonly string[] EveryCode =
    [
        .. Signs.Select(sign => sign.Code),
        "circumduction",
        "trunk_lean",
        "trunk_lurch",
    ];

    private readonly (string Name, List<Judged> Walkers)[] _columns =
    [
        .. Columns("Laboratory", "with noise", data.Patterns),
        .. Columns("Simulator", "sensors", SimulatedPatterns.All()),
    ];

    /// <summary>Real sensors, in all four walkways of each walk. The actors' right leg is the affected one.</summary>
    public static List<string[]> OfActors(DataFolder data)
    {
        var sessions = data
            .KinectWalks.SelectMany(
                walk => walk.Rows.Concat(walk.Alternating),
                (walk, view) => (walk.Gait, Session: SessionAnalysis.Of(view.Analyses))
            )
            .ToLookup(one => one.Gait, one => one.Session);
        string[] Row(string gait, string what, Func<GaitAnalysis, bool> holds) =>
            [gait.Replace('_', '-'), what, Cells.Count(sessions[gait].Select(holds))];

        return
        [
            ["Gait", "Finding", "Walkways"],
            Row("normal", "Any of the ten signs (false)", gait => Has(gait, side: null, EveryCode)),
            Row("normal", "Any finding at all", gait => gait.Judgement.Found.Count > 0),
            Row("stiff_legged", "`stiff_knee` or `circumduction`, right", gait =>
                Has(gait, Side.Right, "stiff_knee", "circumduction")
            ),
            Row("stiff_legged", "`stiff_knee`, right", gait => Has(gait, Side.Right, "stiff_knee")),
            Row("stiff_legged", "`circumduction`, left (false)", gait => Has(gait, Side.Left, "circumduction")),
            Row("lurch", "`trunk_lurch`", gait => Has(gait, side: null, "trunk_lurch")),
            Row("trendelenburg", "`trunk_sway`", gait => Has(gait, side: null, "trunk_sway")),
        ];
    }

    public List<string[]> Findings() =>
        [
            ["Finding", "There; absent", .. _columns.Select(column => column.Name)],
            .. Signs.Select(sign =>
                Row([$"`{sign.Code}`", $"{sign.There}°; {sign.Absent}°".Replace('-', '−')], walkers =>
                    FoundAndFalse(sign, walkers)
                )
            ),
            Row(["Typical walkers with any of the ten signs", ""], walkers =>
                OfTypical(walkers, gait => Has(gait, side: null, EveryCode))
            ),
            Row(["Typical walkers with any finding at all", ""], walkers =>
                OfTypical(walkers, gait => gait.Judgement.Found.Count > 0)
            ),
        ];

    /// <summary>Of every measure that has a true figure.</summary>
    public List<string[]> Errors()
    {
        var keys = _columns
            .SelectMany(column => column.Walkers)
            .SelectMany(one => one.Pattern.Truth.Keys)
            .Select(name => name.Key)
            .ToHashSet();
        return
        [
            ["Measure", .. _columns.Select(column => column.Name)],
            .. MeasureCatalogue
                .All.Where(measure => keys.Contains(measure.Key))
                .Select(measure =>
                    Row([$"{measure.Label}, {measure.Unit}"], walkers => ErrorAndCoverage(measure, walkers))
                ),
        ];
    }

    private static IEnumerable<(string, List<Judged>)> Columns(
        string source,
        string camera,
        IReadOnlyList<Pattern> patterns
    )
    {
        List<Judged> By(MeasuredBy measuredBy) =>
            patterns.Each(pattern => new Judged(pattern, Product.Session(pattern.Walks(measuredBy))));

        return [($"{source}, markers", By(MeasuredBy.Markers)), ($"{source}, {camera}", By(MeasuredBy.Camera))];
    }

    private static bool Has(GaitAnalysis gait, Side? side, params string[] codes) =>
        gait.Judgement.Found.Any(finding => codes.Contains(finding.Code) && (side is null || finding.Side == side));

    private static string OfTypical(List<Judged> walkers, Func<GaitAnalysis, bool> holds) =>
        Cells.Count(walkers.Where(one => one.Pattern.IsTypical).Select(one => holds(one.Gait)));

    private static IEnumerable<(Judged Walker, Side? Side, double Truth)> Figures(string key, List<Judged> walkers) =>
        from walker in walkers
        from figure in walker.Pattern.Truth
        where figure.Key.Key == key
        select (walker, figure.Key.Side, figure.Value);

    private static string FoundAndFalse(Plain sign, List<Judged> walkers)
    {
        var figures = Figures(sign.Key, walkers).ToList();
        if (figures.TrueForAll(one => one.Walker.Gait.Find(sign.Key, one.Side)!.Value is null))
        {
            return "Not judged";
        }

        string Count(Func<double, bool> isChosen) =>
            Cells.Count(
                figures.Where(one => isChosen(one.Truth)).Select(one => Has(one.Walker.Gait, one.Side, sign.Code))
            );

        return $"{Count(truth => sign.Share(truth) >= 1)}; {Count(truth => sign.Share(truth) <= 0)}";
    }

    private static string ErrorAndCoverage(MeasureDefinition measure, List<Judged> walkers)
    {
        var errors = (
            from one in Figures(measure.Key, walkers)
            let figure = one.Walker.Gait.Find(measure.Key, one.Side)!
            where figure.Value is not null
            select (Error: Math.Abs(figure.Value!.Value - one.Truth), Margin: figure.Margin?.Total)
        ).ToList();
        return errors.Count == 0
            ? Cells.None
            : $"{Cells.TwoDigits(errors.Average(one => one.Error))} ({Cells.Share(errors.Select(one => one.Error <= one.Margin))})";
    }

    private string[] Row(string[] lead, Func<List<Judged>, string> cell) =>
        [.. lead, .. _columns.Select(column => cell(column.Walkers))];

    private sealed record Judged(Pattern Pattern, SessionAnalysis Gait);

    /// <summary>The true figures from which a sign is plainly there, and plainly absent. Nothing is asked between them.</summary>
    private sealed record Plain(string Code, string Key, double There, double Absent)
    {
        public double Share(double truth) => (truth - Absent) / (There - Absent);
    }
}
