using System.CommandLine;
using KinectWalkway.Cli.Access;
using KinectWalkway.Cli.Calibrating;
using KinectWalkway.Cli.Cohorts;
using KinectWalkway.Cli.Demo;
using KinectWalkway.Cli.Doctor;
using KinectWalkway.Cli.Live;
using KinectWalkway.Cli.Measures;
using KinectWalkway.Cli.Models;
using KinectWalkway.Cli.Recordings;
using KinectWalkway.Cli.Records;
using KinectWalkway.Cli.Reports;
using KinectWalkway.Cli.Simulation;
using KinectWalkway.Cli.Watching;

namespace KinectWalkway.Cli;

internal static class Verbs
{
    /// <summary>Every verb, or only <c>analyze</c> when that is asked for: scripts run it thousands of times, and the others take a tenth of its time to set up.</summary>
    public static RootCommand For(string[] arguments)
    {
        var root = new RootCommand("A live gait walkway from depth cameras.");
        Array.ForEach(arguments is ["analyze", ..] ? [AnalyzeVerb.Create()] : All(), root.Add);
        return root;
    }

    private static Command[] All() =>
    [
        DemoVerb.Create(),
        ServeVerb.Create(),
        AgentVerb.Create(),
        WatchVerb.Create(),
        InitVerb.Create(),
        TokenVerb.Create(),
        DoctorVerb.Create(),
        CalibrateVerb.Create(),
        ParticipantVerb.Create(),
        SessionVerb.Create(),
        SubjectVerb.Create(),
        WalksVerb.Create(),
        AssignVerb.Create(),
        ExcludeVerb.Create(),
        NoteVerb.Create(),
        ReprocessVerb.Create(),
        ExportVerb.Create(),
        BackupVerb.Create(),
        AnalyzeVerb.Create(),
        ReportVerb.Create(),
        CompareVerb.Create(),
        CohortVerb.Create(),
        NormsVerb.Create(),
        PortraitVerb.Create(),
        TrainVerb.Create(),
        EvaluateVerb.Create(),
        SimulateVerb.Create(),
    ];
}
