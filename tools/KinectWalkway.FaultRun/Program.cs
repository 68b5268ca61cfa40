using System.CommandLine;
using KinectWalkway.Cli;
using KinectWalkway.FaultRun;
using KinectWalkway.FaultRun.Visits;

var faults = new Option<ushort>("--faults")
{
    Description = "How many kills, cuts and damaged files.",
    DefaultValueFactory = _ => 200,
};
var seed = new Option<int>("--seed")
{
    Description = "Decides the faults, their victims and the pauses.",
    DefaultValueFactory = _ => 1,
};
var only = new Option<Fault[]>("--only")
{
    Description = "The kinds of fault to choose from. Without it, all.",
    AllowMultipleArgumentsPerToken = true,
};
var visits = new Option<bool>("--visits")
{
    Description =
        "Instead, let computers sleep, set their clocks and flip bits of the store between visits, in virtual time.",
};
var root = new RootCommand("Kills, cuts and damages a walkway on loopback at random, and accounts for every frame.")
{
    faults,
    seed,
    only,
    visits,
};
root.SetAction(
    async (parsed, cancellation) =>
    {
        var folder = Directory.CreateTempSubdirectory("walkway-faults-");
        if (parsed.GetValue(visits))
        {
            var chosen = VisitFaults.Choose(parsed.GetValue(faults), parsed.GetValue(seed));
            var outcome = VisitFaults.Run(folder.FullName, chosen, parsed.GetValue(seed), Console.Error);
            return Finish(outcome, outcome.IsClean, folder);
        }

        var report = await RandomFaults.RunAsync(
            folder.FullName,
            RandomFaults.Choose(parsed.GetValue(faults), parsed.GetValue(seed), parsed.GetValue(only) ?? []),
            parsed.GetValue(seed),
            Console.Error,
            cancellation
        );
        return Finish(report, report.IsClean, folder);
    }
);
return await CommandRunner.RunAsync(root, args);

static int Finish(object report, bool isClean, DirectoryInfo folder)
{
    Console.WriteLine(report);
    if (!isClean)
    {
        Console.Error.WriteLine($"The run's files are kept in {folder.FullName}.");
        return CommandRunner.Failed;
    }

    folder.Delete(recursive: true);
    return 0;
}
