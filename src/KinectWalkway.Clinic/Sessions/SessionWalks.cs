using KinectWalkway.Clinic.References;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.Results;
using KinectWalkway.Records;

namespace KinectWalkway.Clinic.Sessions;

/// <summary>The present results of a session's walks in one condition, without the excluded ones.</summary>
/// <remarks>A session's figures are pooled from these when asked for, so they are never stale.</remarks>
public sealed record SessionWalks(SessionPart Part, IReadOnlyList<Walk> Walks)
{
    /// <param name="name">See <see cref="SessionPart"/>.</param>
    public static SessionWalks Read(IClinicalRecord record, string name) =>
        Read(record, SessionPart.Find(record, name));

    public static SessionWalks Read(IClinicalRecord record, SessionPart part) =>
        new(part, [.. part.Walks.Where(walk => !walk.IsExcluded).Select(walk => record.GetResult(walk.Id).Walk)]);

    /// <summary>Each walk's measures and the pooled ones, in the form of summary.json.</summary>
    public void WriteSummary(Stream output, ReferenceChoice references) =>
        SummaryJson.Write(output, Walks, Part.Walks.Select(references.For).FirstOrDefault());
}
