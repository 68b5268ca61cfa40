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
    public Norms? For(StoredWalk walk) => asked ?? ReferenceRule.Choose(record.Norms, BirthYear(walk), walk.RecordedAt);

    public WalkAnalysis Analyse(WalkResult result) => result.Walk.Analyse(For(result.Stored));

    private int? BirthYear(StoredWalk walk) =>
        walk.ParticipantCode is { } code
            ? _birthYears.GetOrAdd(code, _ => record.GetParticipant(code).BirthYear)
            : null;
}
