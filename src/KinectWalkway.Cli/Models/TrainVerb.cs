using System.CommandLine;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Core.Detection.Default;
using KinectWalkway.Core.Detection.Paper;
using KinectWalkway.Core.Training;
using KinectWalkway.Documents.Models;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Reports.Text;

namespace KinectWalkway.Cli.Models;

internal static class TrainVerb
{
    public static Command Create()
    {
        var command = Verb.Create(
            "train",
            "Fits a detector to trials with known events.",
            "walkway train trials --out clinic-model.json"
        );
        var trials = new TrialArguments(command);
        var method = new Option<string>("--model")
        {
            Description = "Which method to fit.",
            DefaultValueFactory = _ => DefaultModel.Name,
        };
        var description = new Flag<string?>(
            "--description",
            "TEXT",
            "What the trials are, for the model file. Default: their folders' names."
        );
        var output = new Option<string>("--out")
        {
            Description = "The model file to write.",
            HelpName = "FILE",
            Required = true,
        };
        command.Add(method.OneOf(DefaultModel.Name, PaperModel.Name));
        command.Add(description);
        command.Add(output);
        command.SetAction(parsed =>
        {
            var model = Trainer.Fit(
                parsed.GetRequiredValue(method),
                trials.Read(parsed),
                parsed.GetValue(description) ?? trials.Describe(parsed)
            );
            PendingFile.WriteAllText(parsed.GetRequiredValue(output), ModelFile.ToJson(model));
            ModelText.Write(Console.Out, model);
        });
        return command;
    }
}
