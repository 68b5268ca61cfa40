using System.CommandLine;
using KinectWalkway.Cli;
using KinectWalkway.Cli.Cohorts;
using KinectWalkway.Cli.Live;
using KinectWalkway.Cli.Measures;
using KinectWalkway.Cli.Models;

var root = new RootCommand("A live gait walkway from depth cameras.");
LiveVerbs.AddTo(root);
root.Subcommands.Add(SimulateVerb.Create());
root.Add(NormsVerb.Create());
root.Add(PortraitVerb.Create());
root.Add(TrainVerb.Create());
root.Add(EvaluateVerb.Create());
root.Subcommands.Add(AnalyzeVerb.Create());
root.Add(CohortVerb.Create());
root.Add(CompareVerb.Create());
return await CommandRunner.RunAsync(root, args);
