using System.CommandLine;
using KinectWalkway.Server.Records;

namespace KinectWalkway.Cli.Records;

internal static class ExportVerb
{
    public static Command Create()
    {
        var verb = Verb.Create("export", "Writes a stored walk's results and raw frames as files.", "walkway export w20260312-101502-7f3a --out walk");
        var id = WalksVerb.WalkId();
        var output = new Option<string>("--out") { Description = "The folder to write.", HelpName = "DIR", Required = true };
        var data = new Option<string>("--data") { Description = "The folder of the store. Without it, the user's data folder.", HelpName = "DIR" };
        var format = new Option<string>("--format") { Description = "The kind of files.", DefaultValueFactory = _ => "csv" }.AcceptOnlyFromAmong("csv");
        var result = new Option<uint>("--result") { Description = "An earlier result, counting from 1. Without it, the present one.", HelpName = "N" };
        verb.Add(id);
        Array.ForEach<Option>([output, data, format, result], verb.Add);
        verb.SetAction(parsed => Console.WriteLine(ClinicFlags.OnStore(ClinicFlags.DataFolder(parsed.GetValue(data)), clinic =>
        {
            var walk = clinic.GetWalk(new() { WalkId = parsed.GetRequiredValue(id), ResultNumber = parsed.GetValue(result) });
            WalkExport.WriteCsv(clinic.Store, walk, parsed.GetRequiredValue(output));
            return $"Wrote walk {walk.Walk.Id} to {parsed.GetRequiredValue(output)}.";
        })));
        return verb;
    }
}
