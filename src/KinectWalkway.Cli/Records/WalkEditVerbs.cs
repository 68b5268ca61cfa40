using System.CommandLine;
using KinectWalkway.Core;

namespace KinectWalkway.Cli.Records;

/// <summary>The verbs that change what is said about a walk.</summary>
internal static class WalkEditVerbs
{
    public static Command Assign()
    {
        var verb = Verb.Create("assign", "Puts a walk into a session, or takes it out.", "walkway assign w20260312-101502-7f3a --session s20260312-101410-c201");
        var id = WalksVerb.WalkId();
        var session = new Option<string>("--session") { Description = "The session that it belongs to.", HelpName = "ID" };
        var undo = new Option<bool>("--undo") { Description = "Make it unassigned." };
        verb.Add(id);
        verb.Add(session);
        verb.Add(undo);
        var clinic = new ClinicFlags(verb);
        verb.SetAction(parsed =>
        {
            var request = new Wire.AssignWalkRequest { WalkId = parsed.GetRequiredValue(id), SessionId = parsed.GetValue(session) ?? "" };
            if (request.SessionId.Length > 0 == parsed.GetValue(undo))
            {
                throw new BadInputException("Give either --session ID or --undo.");
            }

            WalksVerb.Print([clinic.Call(parsed, local => local.AssignWalk(request), remote => remote.AssignWalk(request)).Walk]);
        });
        return verb;
    }

    public static Command Exclude()
    {
        var verb = Verb.Create("exclude", "Leaves a walk out of its session's figures. It stays in the store.", "walkway exclude w20260312-101502-7f3a");
        var id = WalksVerb.WalkId();
        var undo = new Option<bool>("--undo") { Description = "Count it again." };
        verb.Add(id);
        verb.Add(undo);
        var clinic = new ClinicFlags(verb);
        verb.SetAction(parsed =>
        {
            var request = new Wire.ExcludeWalkRequest { WalkId = parsed.GetRequiredValue(id), Undo = parsed.GetValue(undo) };
            WalksVerb.Print([clinic.Call(parsed, local => local.ExcludeWalk(request), remote => remote.ExcludeWalk(request)).Walk]);
        });
        return verb;
    }

    public static Command Note()
    {
        var verb = Verb.Create("note", "Adds a note to a walk or a session.", "walkway note w20260312-101502-7f3a \"With orthoses\"");
        var id = new Argument<string>("ID") { Description = "Of a walk (w...) or a session (s...)." };
        var text = new Argument<string>("TEXT") { Description = "The note, in quotes." };
        verb.Add(id);
        verb.Add(text);
        var clinic = new ClinicFlags(verb);
        verb.SetAction(parsed =>
        {
            var target = parsed.GetRequiredValue(id).Trim();
            var request = target.StartsWith('s') ? new Wire.AddNoteRequest { SessionId = target } : new Wire.AddNoteRequest { WalkId = target };
            request.Text = parsed.GetRequiredValue(text);
            clinic.Call(parsed, local => local.AddNote(request), remote => remote.AddNote(request));
            Console.WriteLine($"Added the note to {target}.");
        });
        return verb;
    }
}
