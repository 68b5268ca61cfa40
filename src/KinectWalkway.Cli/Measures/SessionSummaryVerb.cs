using System.CommandLine;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Clinic.References;
using KinectWalkway.Clinic.Sessions;

namespace KinectWalkway.Cli.Measures;

internal static class SessionSummaryVerb
{
    public static Command Create()
    {
        var verb = Verb.Create(
            "summary",
            "Prints a session's measures, per walk and pooled, in the form of summary.json. "
                + "Excluded walks are left out.",
            "walkway session summary s20260312-101455-09c1"
        );
        var id = new Argument<string>("SESSION_ID")
        {
            Description = "As 'walkway session list' shows it. ID:CONDITION where it has several conditions.",
        };
        verb.Add(id);
        var norms = new NormsFlag(verb);
        var source = new RecordFlags(verb);
        verb.SetAction(parsed =>
        {
            using var output = Console.OpenStandardOutput();
            source.Call(parsed, record =>
                SessionWalks
                    .Read(record, parsed.GetRequiredValue(id))
                    .WriteSummary(output, new ReferenceChoice(record, norms.Read(parsed)))
            );
        });
        return verb;
    }
}
