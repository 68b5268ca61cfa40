using System.CommandLine;
using KinectWalkway.Cli;
using KinectWalkway.Core;
using KinectWalkway.Fuzz;

var inputs = new Option<int>("--inputs")
{
    Description = "How many damaged inputs, shared evenly among the readers.",
    DefaultValueFactory = _ => 100_000,
};
var seed = new Option<int>("--seed") { Description = "Decides the damage.", DefaultValueFactory = _ => 1 };
var only = new Option<string[]>("--only")
{
    Description = "The readers to try. Without it, all.",
    AllowMultipleArgumentsPerToken = true,
};
var root = new RootCommand("Feeds every file reader damaged inputs, within a heap of 256 MB.") { inputs, seed, only };
root.SetAction(parsed =>
{
    var folder = Directory.CreateTempSubdirectory("walkway-fuzz-");
    var all = new Targets(Path.Combine(folder.FullName, "seeds")).All();
    var targets = parsed.GetValue(only) is [_, ..] names ? all.FindAll(target => names.Contains(target.Name)) : all;
    if (targets.Count == 0)
    {
        folder.Delete(recursive: true);
        throw new BadInputException($"The readers are {string.Join(", ", all.Select(target => target.Name))}.");
    }

    var each = (int)Math.Ceiling(parsed.GetValue(inputs) / (double)targets.Count);
    var run = new FuzzRun(folder.FullName, parsed.GetValue(seed), Console.Out);
    foreach (var target in targets.TakeWhile(_ => !run.HasHung))
    {
        run.Run(target, each);
    }

    var heapMb = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 20;
    Console.WriteLine(
        $"{each * targets.Count:N0} inputs to {targets.Count} readers in {heapMb} MB: {run.FailedInputs:N0} failed."
    );
    if (run.FailedInputs > 0)
    {
        return CommandRunner.Failed;
    }

    folder.Delete(recursive: true);
    return 0;
});
return await CommandRunner.RunAsync(root, args);
