using KinectWalkway.Analysis.Validation;
using KinectWalkway.Formats.Text;
using KinectWalkway.Reports.Text;

namespace KinectWalkway.Reports.Validation;

/// <summary>The tables of a validation, for the terminal and the page.</summary>
public static class ValidationText
{
    public static void Write(TextWriter output, SystemValidation validation)
    {
        TextTable.WriteLeftAligned(output, PairRows(validation));
        output.WriteLine();
        TextTable.Write(output, AgreementRows(validation));
        output.WriteLine();
        var cautions = validation.Cautions().Select(caution => caution.For(Audience.Terminal));
        foreach (var sentence in cautions.Prepend(Summary(validation)))
        {
            output.WriteLine(sentence);
        }
    }

    internal static string Summary(SystemValidation validation)
    {
        var margins = validation.Agreements.SelectMany(agreement => agreement.MarginsHeld).ToList();
        return $"We found {validation.EventsFound} of the reference's {validation.EventsExpected} events. "
            + $"Our margins held {margins.Count(held => held)} times of {margins.Count}; they aim at 19 in 20. "
            + "Bias is ours less the reference's, and 95% of single differences should lie within the limits.";
    }

    internal static List<string[]> PairRows(SystemValidation validation) =>
        [
            ["Ours", "Reference", "Lag (s)", "Turn (°)", "Scale"],
            .. validation.Pairing.Pairs.Select(pair =>
                new[]
                {
                    pair.Ours.Name,
                    pair.Theirs.Name,
                    TextTable.Figure(pair.LagS, "0.000;-0.000;0.000"),
                    TextTable.Figure(pair.TurnDeg, "0.0;-0.0;0.0"),
                    TextTable.Figure(pair.Fitted?.Scale, "0.000"),
                }
            ),
        ];

    internal static List<string[]> AgreementRows(SystemValidation validation) =>
        [
            ["Measure", "n", "Bias", "Lower limit", "Upper limit", "ICC", "Margins held"],
            .. validation.Agreements.Select(Row),
        ];

    /// <summary>Differences are small, so they are shown in the smaller unit.</summary>
    internal static (string Name, double Factor) DifferenceUnit(Agreement agreement) =>
        agreement.Unit is "s" or "m" or "m/s" ? ($"m{agreement.Unit}", 1000) : (agreement.Unit, 1);

    private static string[] Row(Agreement agreement)
    {
        var (unit, factor) = DifferenceUnit(agreement);
        string Difference(double? value) => TextTable.Figure(factor * value, "+0.0;-0.0;0.0");
        var margins = agreement.MarginsHeld;
        return
        [
            $"{agreement.Label} ({unit})",
            $"{agreement.Values.Count}",
            Difference(agreement.Bias),
            Difference(agreement.LowerLimit),
            Difference(agreement.UpperLimit),
            TextTable.Figure(agreement.Icc),
            margins.Count > 0 ? $"{margins.Count(held => held)} of {margins.Count}" : "-",
        ];
    }
}
