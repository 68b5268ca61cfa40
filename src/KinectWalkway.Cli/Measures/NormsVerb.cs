using System.CommandLine;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Models;
using KinectWalkway.Cli.Output;
using KinectWalkway.Clinic.References;

namespace KinectWalkway.Cli.Measures;

internal static class NormsVerb
{
    public static Command Create()
    {
        var verb = Verb.Create(
            "norms",
            "Builds a reference from the walks of your own controls: stored sessions, "
                + "exported walks or labelled trials.",
            "walkway norms --session ID1 --session ID2 --session ID3 --description \"Siblings, "
                + "6 to 12\" --out siblings.json"
        );
        var trials = new TrialArguments(verb);
        var folders = (Argument<string[]>)verb.Arguments[0];
        folders.Arity = ArgumentArity.ZeroOrMore;
        var sessions = new Flag<string[]>(
            "--session",
            "ID",
            "A stored session, without its excluded walks; ID:CONDITION where it has several. May be repeated."
        );
        var population = new Flag<string?>("--population", "NAME", "Only the trials of this population in index.csv.");
        var description = new Flag<string?>(
            "--description",
            "TEXT",
            "Who the controls are and how they were measured."
        );
        var output = new Option<string>("--out")
        {
            Description = "The file to write. Its name without the extension names the reference.",
            HelpName = "FILE",
            Required = true,
        };
        var markerBased = new Option<bool>("--marker-based")
        {
            Description =
                "The controls were measured with markers, so heels give a true ankle, and a camera is allowed for.",
        };
        verb.AddOptions(sessions, population, description, markerBased, output);
        var source = new RecordFlags(verb);
        verb.SetAction(parsed =>
        {
            var controls = new ControlGroup { IsMarkerBased = parsed.GetValue(markerBased) };
            if (parsed.GetValue(sessions) is { Length: > 0 } names)
            {
                source.Call(parsed, record => controls.AddSessions(record, names));
            }

            if (parsed.GetValue(folders) is { Length: > 0 })
            {
                controls.AddTrials(trials.Read(parsed), parsed.GetValue(population));
            }

            var norms = controls.WriteNorms(
                parsed.GetRequiredValue(output),
                parsed.GetValue(description) ?? "The clinic's own controls.",
                Terminal.WarnOnConsole
            );
            Console.WriteLine(
                $"Built the reference from {norms.Cycles} cycles in {norms.Walks} walks of {norms.Subjects} people."
            );
        });
        return verb;
    }
}
