using System.CommandLine;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Output;
using KinectWalkway.Core;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records;

namespace KinectWalkway.Cli.Records;

internal sealed class LandingVerb
{
    private const string NotEntered = "none";

    private readonly Dictionary<Side, Option<string>> _legs = Anatomy.Sides.ToDictionary(side => side, Leg);
    private readonly Flag<string?> _session = new("--session", "ID", "Without it, the open session.");
    private readonly Flag<string?> _condition = new(
        "--condition",
        "NAME",
        "Without it, that of an open session's next walk, or a past session's only one."
    );

    public static Command Create()
    {
        var verb = Verb.Create(
            "landing",
            "Enters how you saw each foot land, which a camera cannot tell, and prints what is entered.",
            "walkway landing --left heel --right toe"
        );
        var landing = new LandingVerb();
        verb.AddOptions([.. landing._legs.Values, landing._session, landing._condition]);
        var source = new RecordFlags(verb);
        verb.SetAction(parsed =>
            new Terminal(parsed).Output.WriteLine(source.Call(parsed, record => landing.Run(parsed, record)))
        );
        return verb;
    }

    private static Option<string> Leg(Side side) =>
        new Option<string>($"--{side.Word()}")
        {
            Description = $"What of the {side.Word()} foot meets the floor first; {NotEntered} takes an entry back.",
        }.OneOf([.. NamedChoices.Names<FootLanding>(), NotEntered]);

    private static Session FindSession(IClinicalRecord record, string? id)
    {
        var sessions = record.ListSessions();
        if (id is null)
        {
            return sessions.FirstOrDefault(session => session.IsOpen)
                ?? throw new BadInputException("No session is open. Name one with --session.");
        }

        return sessions.FirstOrDefault(session => session.Id == id.Trim())
            ?? throw new BadInputException(ReasonCodes.UnknownSession.With(Quoted.Text(id)));
    }

    private static string UsualCondition(IClinicalRecord record, Session session)
    {
        if (session.IsOpen)
        {
            return session.Condition;
        }

        var walked = Conditions.Of(record.ListWalks(session.Id));
        if (walked.Count > 1)
        {
            throw new BadInputException(
                $"{session.Id} has the conditions {Conditions.List(walked)}. Name one with --condition."
            );
        }

        return walked.FirstOrDefault(session.Condition);
    }

    private string Run(ParseResult parsed, IClinicalRecord record)
    {
        var session = FindSession(record, parsed.GetValue(_session));
        var condition = parsed.GetValue(_condition) ?? UsualCondition(record, session);
        foreach (var (side, flag) in _legs)
        {
            if (parsed.GetValue(flag) is { } word)
            {
                FootLanding? landing = word == NotEntered ? null : NamedChoices.Value<FootLanding>(word);
                session = record.SetLanding(session.Id, condition, side, landing);
            }
        }

        var entered = session.LandingsIn(condition);
        string Words(Side side) =>
            $"{side.Word()} {(entered.TryGetValue(side, out var seen) ? seen.Word() : "not entered")}";
        return $"{session.ParticipantCode}, {Conditions.Word(condition)}: {string.Join(", ", Anatomy.Sides.Select(Words))}.";
    }
}
