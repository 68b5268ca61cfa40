using KinectWalkway.Core;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Records;

/// <summary>Which participant a typed code means. Codes are compared by their <see cref="NameKey"/>.</summary>
public static class ParticipantCodes
{
    /// <summary>More than one only where release 0.1 stored a pair such as Ö1 and ö1.</summary>
    public static List<Participant> Matching(IEnumerable<Participant> participants, string code)
    {
        var key = NameKey.Of(code);
        return [.. participants.Where(participant => NameKey.Of(participant.Code) == key)];
    }

    /// <summary>One of a pair must be spelt as it is stored.</summary>
    public static Participant Resolve(IEnumerable<Participant> participants, string code)
    {
        var matching = Matching(participants, code);
        if (matching.Count == 0)
        {
            throw new BadInputException(ReasonCodes.UnknownParticipant.With(Quoted.Text(code)));
        }

        if (matching.Count == 1)
        {
            return matching[0];
        }

        return matching.Find(participant => participant.Code == code.Trim())
            ?? throw new BadInputException(
                ReasonCodes.WhichParticipant.With(Quoted.List(matching.Select(participant => participant.Code)))
            );
    }
}
