using System.CommandLine;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Models;
using KinectWalkway.Cli.Output;
using KinectWalkway.Core;
using KinectWalkway.Documents.References;
using KinectWalkway.Records;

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
        var sessions = new Option<string[]>("--session")
        {
            Description =
                "A stored session, without its excluded walks; ID:CONDITION where it has several. May be repeated.",
            HelpName = "ID",
        };
        var population = new Option<string?>("--population")
        {
            Description = "Only the trials of this population in index.csv.",
            HelpName = "NAME",
        };
        var description = new Option<string?>("--description")
        {
            Description = "Who the controls are and how they were measured.",
            HelpName = "TEXT",
        };
        var output = new Option<string>("--out")
        {
            Description = "The file to write. Its name without the extension names the reference.",
            HelpName = "FILE",
            Required = true,
        };
        var markerBased = new Option<bool>("--marker-based")
        {
            Description = "The controls were measured with markers, so regions must exceed the difference of method.",
        };
        Array.ForEach<Option>([sessions, population, description, markerBased, output], verb.Add);
        var source = new RecordFlags(verb);
        verb.SetAction(parsed =>
        {
            var controls = new ControlGroup { IsMarkerBased = parsed.GetValue(markerBased) };
            var names = parsed.GetValue(sessions) ?? [];
            var parts = Array.ConvertAll(names, name => source.Call(parsed, record => SessionPart.Find(record, name)));
            RequireOneCondition(parts);
            foreach (var part in parts.DistinctBy(part => part.Name))
            {
                var session = source.Call(parsed, record => SessionWalks.Read(record, part));
                controls.Add(session.ParticipantCode, session.Walks);
            }

            if (parsed.GetValue(folders) is { Length: > 0 })
            {
                controls.AddTrials(trials.Read(parsed), parsed.GetValue(population));
            }

            Write(
                controls,
                parsed.GetValue(description) ?? "The clinic's own controls.",
                parsed.GetRequiredValue(output)
            );
        });
        return verb;
    }

    private static void RequireOneCondition(SessionPart[] parts)
    {
        var conditions = Conditions.Of(parts.SelectMany(part => part.Walks));
        if (conditions.Count > 1)
        {
            throw new BadInputException(
                $"These sessions were walked in the conditions {Conditions.List(conditions)}, which are never pooled. "
                    + "Build a reference from one of them."
            );
        }
    }

    private static void Write(ControlGroup controls, string description, string path)
    {
        if (controls.WalkCount == 0)
        {
            throw new BadInputException(
                "There are no walks to build on. Give folders of trials, or --session for each stored session."
            );
        }

        var norms = controls.WriteNorms(path, description);
        Console.WriteLine(
            $"Built the reference from {norms.Cycles} cycles in {norms.Walks} walks of {norms.Subjects} people."
        );
        if (norms.Walks < controls.WalkCount)
        {
            Terminal.WarnOnConsole(
                $"{controls.WalkCount - norms.Walks} of {controls.WalkCount} walks were left out, "
                    + "as unusable or of a person with no whole steady cycle."
            );
        }
    }
}
