using System.CommandLine;
using KinectWalkway.Cli;

var root = new RootCommand("A live gait walkway from depth cameras.");
root.Subcommands.Add(SimulateVerb.Create());
return await CommandRunner.RunAsync(root, args);
