using System.CommandLine;
using KinectWalkway.Cli.Access;
using KinectWalkway.Cli.Demo;
using KinectWalkway.Cli.Doctor;
using KinectWalkway.Cli.Records;

namespace KinectWalkway.Cli.Live;

/// <summary>The verbs that run a walkway and keep its record.</summary>
internal static class LiveVerbs
{
    public static void AddTo(RootCommand root) => Array.ForEach(
        [
            DemoVerb.Create(),
            ServeVerb.Create(),
            AgentVerb.Create(),
            WatchVerb.Create(),
            DoctorVerb.Create(),
            SubjectVerb.Create(),
            ParticipantVerb.Create(),
            SessionVerb.Create(),
            WalksVerb.Create(),
            WalkEditVerbs.Assign(),
            WalkEditVerbs.Exclude(),
            WalkEditVerbs.Note(),
            ReprocessVerb.Create(),
            ExportVerb.Create(),
            BackupVerb.Create(),
            InitVerb.Create(),
            TokenVerb.Create(),
        ],
        root.Add);
}
