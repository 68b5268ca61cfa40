using KinectWalkway.Analysis;
using KinectWalkway.Documents.Studies;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Reports.Text;

public static class PortraitText
{
    public static void Write(TextWriter output, AnglePortraits portraits)
    {
        output.WriteLine(
            $"{portraits.CyclesUsed} of {portraits.CyclesInTable} cycles at {portraits.RateHz:0.#} Hz. "
                + "Compare only with figures of the same cycle count and rate."
        );
        foreach (var (name, measures) in portraits.Angles)
        {
            output.WriteLine(Quoted.Text(name));
            foreach (var measure in measures)
            {
                output.WriteLine($"  {measure.Label, -24}{Describe(measure)}");
            }
        }
    }

    private static string Describe(Measure measure) =>
        measure.Value is { } value ? $"{value:0.##} {measure.Unit}" : $"not measured. {measure.Reason}";
}
