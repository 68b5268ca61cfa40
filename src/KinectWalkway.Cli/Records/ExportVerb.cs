using System.CommandLine;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Output;
using KinectWalkway.Formats.Exports;

namespace KinectWalkway.Cli.Records;

internal static class ExportVerb
{
    public static Command Create()
    {
        var verb = Verb.Create(
            "export",
            "Writes a stored walk as tables with its raw frames, as C3D, as TRC for OpenSim, "
                + "or into a BIDS-Motion dataset.",
            "walkway export w20260312-101502-7f3a --out walk --format c3d"
        );
        var id = WalksVerb.WalkId();
        var output = new Option<string>("--out")
        {
            Description = "The folder to write.",
            HelpName = "DIR",
            Required = true,
        };
        var data = CommonFlags.Data();
        var format = new Option<string>("--format")
        {
            Description = "The kind of files.",
            DefaultValueFactory = _ => "csv",
        }.OneOf([.. Enum.GetNames<ExportFormat>().Select(name => name.ToLowerInvariant())]);
        var result = new Option<uint>("--result")
        {
            Description = "An earlier result, counting from 1. Without it, the present one.",
            HelpName = "N",
        };
        verb.Add(id);
        Array.ForEach<Option>([output, data, format, result], verb.Add);
        verb.SetAction(parsed =>
        {
            var folder = parsed.GetRequiredValue(output);
            var chosenFormat = Enum.Parse<ExportFormat>(parsed.GetRequiredValue(format), ignoreCase: true);
            var exported = RecordFlags.OnStore(RecordFlags.DataFolder(parsed.GetValue(data)), record =>
            {
                var chosen = record.GetResult(parsed.GetRequiredValue(id), parsed.GetValue(result));
                record.Export(chosen, chosenFormat, folder);
                return chosen;
            });
            foreach (var reason in exported.Walk.Verdict.Reasons)
            {
                Terminal.WarnOnConsole(reason);
            }

            Console.WriteLine($"Wrote walk {exported.Stored.Id} to {folder}.");
        });
        return verb;
    }
}
