using KinectWalkway.Cli;

return await CommandRunner.RunAsync(Verbs.For(args), args);

/// <summary>Declared here, because ASP.NET Core's generator would otherwise make it public.</summary>
internal sealed partial class Program;
