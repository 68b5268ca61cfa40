using System.CommandLine;
using System.Text.Json.Nodes;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Output;
using KinectWalkway.Core;
using KinectWalkway.Records;
using KinectWalkway.Records.Auditing;

namespace KinectWalkway.Cli.Records;

internal static class AuditVerb
{
    private const int PageLength = 2000;

    public static Command Create()
    {
        var verb = Verb.Create(
            "audit",
            "Lists who signed in, failed to, read, exported, changed or deleted what, and when. Oldest first.",
            "walkway audit --participant P017"
        );
        var participant = new Flag<string>("--participant", "CODE", "Only about this participant.");
        var last = new Flag<int?>("--last", "N", "Only so many of the newest entries.");
        var json = CommonFlags.Json("an array");
        verb.AddOptions(participant, last, json);
        var source = new RecordFlags(verb);
        verb.SetAction(parsed =>
        {
            var count = parsed.GetValue(last) ?? int.MaxValue;
            if (count < 1)
            {
                throw new BadInputException("--last must be 1 or more.");
            }

            var entries = source.Call(parsed, record => Newest(record, parsed.GetValue(participant), count));
            Listing.Print(
                entries.OrderBy(entry => entry.Number).Select(ToJson),
                parsed.GetValue(json),
                "The audit trail has no entry yet.",
                ["at", "actor", "via", "action", "what", "participant", "id"]
            );
        });
        return verb;
    }

    private static List<AuditEntry> Newest(IClinicalRecord record, string? code, int count)
    {
        List<AuditEntry> entries = [];
        while (entries.Count < count)
        {
            var beforeNumber = entries.Count > 0 ? entries[^1].Number : 0;
            var page = record.ListAudit(code, Math.Min(PageLength, count - entries.Count), beforeNumber);
            if (page.Count == 0)
            {
                break;
            }

            entries.AddRange(page);
        }

        return entries;
    }

    private static JsonObject ToJson(AuditEntry entry) =>
        new()
        {
            ["number"] = entry.Number,
            ["at"] = entry.IsOfDeletedParticipant ? $"{entry.At.UtcDateTime:yyyy-MM-dd}" : Listing.Iso(entry.At),
            ["actor"] = entry.Actor.Name,
            ["via"] = entry.Actor.Via,
            ["action"] = entry.Action,
            ["what"] = Listing.OrNull(entry.What),
            ["participant"] = entry.ParticipantCode,
            ["id"] = entry.ItemId,
            ["of_deleted_participant"] = entry.IsOfDeletedParticipant,
        };
}
