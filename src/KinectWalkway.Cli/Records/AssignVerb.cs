using System.CommandLine;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Core;

namespace KinectWalkway.Cli.Records;

internal static class AssignVerb
{
    public static Command Create()
    {
        var verb = Verb.Create(
            "assign",
            "Puts a walk into a session, or takes it out.",
            "walkway assign w20260312-101502-7f3a --session s20260312-101410-c201"
        );
        var id = WalksVerb.WalkId();
        var session = new Flag<string>("--session", "ID", "The session that it belongs to.");
        var undo = new Option<bool>("--undo") { Description = "Make it unassigned." };
        verb.Add(id);
        verb.Add(session);
        verb.Add(undo);
        var source = new RecordFlags(verb);
        verb.SetAction(parsed =>
        {
            var walkId = parsed.GetRequiredValue(id);
            var sessionId = parsed.GetValue(session);
            var hasSession = !string.IsNullOrEmpty(sessionId);
            if (hasSession == parsed.GetValue(undo))
            {
                throw new BadInputException("Give either --session ID or --undo.");
            }

            WalksVerb.Print([source.Call(parsed, record => record.AssignWalk(walkId, sessionId))]);
        });
        return verb;
    }
}
