using KinectWalkway.Cli;

return await CommandRunner.RunAsync(Verbs.For(args), args);
