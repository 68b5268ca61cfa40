using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Portraits;
using KinectWalkway.Core;
using KinectWalkway.Documents.Results;
using KinectWalkway.Formats.Angles;
using KinectWalkway.Formats.Json;

namespace KinectWalkway.Documents.Studies;

/// <summary>The phase-portrait measures of each angle in a table, over its first cycles.</summary>
public sealed class AnglePortraits
{
    /// <param name="cycles">Null for as many as can be used.</param>
    public AnglePortraits(AngleTable table, int? cycles)
    {
        RateHz = table.RateHz;
        CyclesInTable = table.Marks.Length - 1;
        var most = Math.Min(CyclesInTable, PhasePortrait.MaxCycles);
        CyclesUsed = cycles ?? most;
        if (CyclesUsed < 1 || CyclesUsed > most)
        {
            throw new BadInputException(
                $"--cycles must be from 1 to {most}. The table has {CyclesInTable} whole cycles."
            );
        }

        var marks = table.Marks[..(CyclesUsed + 1)];
        Angles = [.. table.Angles.Select(angle => (angle.Name, CyclicMeasures.Of(angle.Deg, RateHz, marks)))];
    }

    public double RateHz { get; }

    public int CyclesInTable { get; }

    public int CyclesUsed { get; }

    public IReadOnlyList<(string Name, Measure[] Measures)> Angles { get; }

    public string ToJson() =>
        JsonFile.Format(json =>
        {
            json.WriteStartObject();
            json.WriteNumber("cycles", CyclesUsed);
            json.WriteFigure("rate_hz", RateHz);
            json.WriteObjects("angles", Angles, angle =>
            {
                json.WriteString("angle", angle.Name);
                json.WriteMeasures(angle.Measures);
            });
            json.WriteEndObject();
        });
}
