using System.CommandLine;
using System.Text.Json.Nodes;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Output;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records;

namespace KinectWalkway.Cli.Records;

internal static class WalksVerb
{
    public static Command Create()
    {
        var verb = Verb.Create("walks", "Lists the stored walks, oldest first.", "walkway walks --participant P017");
        var participant = new Flag<string>("--participant", "CODE", "Only this participant's.");
        var session = new Flag<string>("--session", "ID", "Only this session's.");
        var unassigned = new Option<bool>("--unassigned") { Description = "Only those outside any session." };
        var json = CommonFlags.Json("an array");
        verb.AddOptions(participant, session, unassigned, json);
        var source = new RecordFlags(verb);
        verb.SetAction(parsed =>
        {
            var walks = source.Call(parsed, record =>
                record.ListWalks(parsed.GetValue(session), parsed.GetValue(participant), parsed.GetValue(unassigned))
            );
            Print(walks, parsed.GetValue(json));
        });
        return verb;
    }

    public static Argument<string> WalkId() => new("WALK_ID") { Description = "As 'walkway walks' lists it." };

    public static void Print(IEnumerable<StoredWalk> walks, bool json = false) =>
        Listing.Print(
            walks.Select(walk => ToJson(walk, isForProgram: json)),
            json,
            "There are no walks.",
            ["id", "participant", "condition", "speed_m_s", "cadence_per_min", "quality", "excluded", "origin", "notes"]
        );

    private static JsonObject ToJson(StoredWalk walk, bool isForProgram)
    {
        var outline = walk.Outline;
        return new JsonObject
        {
            ["id"] = walk.Id,
            ["recorded_at"] = Listing.Iso(walk.RecordedAt),
            ["participant"] = walk.ParticipantCode,
            ["session"] = walk.SessionId,
            ["condition"] = Listing.OrNull(walk.Condition),
            ["source"] = Listing.OrNull(walk.Source),
            ["files"] = Listing.OrNull(walk.FileNames),
            ["start_s"] = outline.Start.Seconds,
            ["end_s"] = outline.End.Seconds,
            ["speed_m_s"] = Rounded(outline.Summary.SpeedMPerS, isForProgram ? 4 : 2),
            ["cadence_per_min"] = Rounded(outline.Summary.CadencePerMin, isForProgram ? 4 : 0),
            ["quality"] = outline.Verdict.Quality.Word(),
            ["quality_reasons"] = Listing.Texts(outline.Verdict.For(Audience.Terminal)),
            ["excluded"] = walk.IsExcluded,
            ["results"] = walk.ResultCount,
            ["origin"] = NamedChoices.Name(walk.Origin),
            ["notes"] = Listing.Texts(walk.Notes),
        };
    }

    private static double? Rounded(double? value, int decimals) =>
        value is { } known ? Math.Round(known, decimals) : null;
}
