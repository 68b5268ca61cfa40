using System.CommandLine;
using KinectWalkway.Cli.Demo;

namespace KinectWalkway.Cli.Live;

internal static class LiveVerbs
{
    public static void AddTo(RootCommand root) => Array.ForEach([DemoVerb.Create(), ServeVerb.Create(), AgentVerb.Create(), WatchVerb.Create()], root.Add);
}
