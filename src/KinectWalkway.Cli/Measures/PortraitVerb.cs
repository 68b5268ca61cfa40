using System.CommandLine;
using KinectWalkway.Analysis.Portraits;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Documents.Studies;
using KinectWalkway.Formats.Angles;
using KinectWalkway.Reports.Text;

namespace KinectWalkway.Cli.Measures;

internal static class PortraitVerb
{
    public static Command Create()
    {
        var verb = Verb.Create(
            "portrait",
            "Gives the phase-portrait complexity, drift and area of any repeated movement, such as wheelchair pushes.",
            "walkway portrait pushes.csv --angle elbow_deg --marks push"
        );
        var file = new Argument<string>("TABLE")
        {
            Description = "A table of times, angles in degrees, and a column that marks where each cycle starts.",
        };
        var angles = new Flag<string[]>(
            "--angle",
            "COLUMN",
            "A column of angles. May be repeated. Without it, every column."
        );
        var marks = new Flag<string?>(
            "--marks",
            "COLUMN",
            "The column of cycle marks, unless it is named cycle or mark."
        );
        var cycles = new Flag<int?>(
            "--cycles",
            "N",
            $"Use exactly the first N cycles. Without it, all up to {PhasePortrait.MaxCycles}."
        );
        var rateHz = CommonFlags.Rate();
        var json = CommonFlags.Json("one object");
        verb.Add(file);
        verb.AddOptions(angles, marks, cycles, rateHz, json);
        verb.SetAction(parsed =>
        {
            var table = AngleTable.Read(
                parsed.GetRequiredValue(file),
                parsed.GetValue(angles) ?? [],
                parsed.GetValue(marks),
                parsed.GetValue(rateHz)
            );
            var portraits = new AnglePortraits(table, parsed.GetValue(cycles));
            if (parsed.GetValue(json))
            {
                Console.Write(portraits.ToJson());
            }
            else
            {
                PortraitText.Write(Console.Out, portraits);
            }
        });
        return verb;
    }
}
