using Dapper;
using KinectWalkway.Analysis.References;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Records.Storage;

/// <summary>Applies the <see cref="ReferenceRule"/> to a walk whose result is about to be made.</summary>
internal static class StoredReferences
{
    public static Norms? NormsFor(this Store store, StoredWalk walk) =>
        store.NormsFor(walk.ParticipantCode, walk.RecordedAt);

    /// <param name="code">Null for a walk in no session.</param>
    public static Norms? NormsFor(this Store store, string? code, DateTimeOffset walkedAt)
    {
        var birthYear = code is null ? null : store.Read(db => ParticipantRows.Get(db, code)).BirthYear;
        return ReferenceRule.Choose(store.Norms, birthYear, walkedAt);
    }

    /// <summary>For a walk of this walkway. It is whose its stored part is, or else whose session it began in.</summary>
    public static Norms? NormsFor(this Store store, Walk walk, WalkwayClock clock)
    {
        var stretch = Stretch.Of(walk);
        var birthYear = store.Read(db =>
        {
            var id = WalkTable.Overlapping(db, stretch) is [var part, ..]
                ? db.ExecuteScalar<string>("SELECT session_id FROM walks WHERE id = @part", new { part })
                : SessionRows.IdAt(db, stretch.FromUs);
            return db.ExecuteScalar<int?>(
                "SELECT birth_year FROM sessions JOIN participants ON code = participant_code WHERE id = @id",
                new { id }
            );
        });
        return ReferenceRule.Choose(store.Norms, birthYear, clock.WallTimeOf(stretch.FromUs));
    }
}
