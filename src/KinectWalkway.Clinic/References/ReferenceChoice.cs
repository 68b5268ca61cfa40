using System.Collections.Concurrent;
using KinectWalkway.Analysis;
using KinectWalkway.Analysis.References;
using KinectWalkway.Documents.References;
using KinectWalkway.Records;

namespace KinectWalkway.Clinic.References;

/// <summary>Decides which reference a stored walk is held against, for every report, page, study and export.</summary>
/// <param name="asked">One that the user named for this piece of work. It comes before the clinic's setting.</param>
public sealed class ReferenceChoice(IClinicalRecord record, Norms? asked = null)
{
    private readonly ConcurrentDictionary<string, int?> _birthYears = new();

    /// <param name="walk">It names its participant and its day, so all walks of a session get the same answer.</param>
    /// <returns>Null for the shipped reference that suits the walker's leg length.</returns>
    public Norms? For(StoredWalk walk) => asked ?? OfSetting() ?? ForAge(walk);

    public WalkAnalysis Analyse(WalkResult result) => result.Walk.Analyse(For(result.Stored));

    private Norms? OfSetting() =>
        record.Norms is { } norms ? norms with { WhyChosen = "the clinic's setting names it" } : null;

    private Norms? ForAge(StoredWalk walk)
    {
        if (walk.ParticipantCode is not { } code)
        {
            return null;
        }

        var years = walk.RecordedAt.Year - _birthYears.GetOrAdd(code, _ => record.GetParticipant(code).BirthYear);
        return years is { } age and >= 0 ? ShippedNorms.ForAge(age) : null;
    }
}
