using KinectWalkway.Core.Steps;

namespace KinectWalkway.Records;

/// <summary>One result of a stored walk: all that was derived from its frames, and with what.</summary>
/// <param name="Stored">The walk as it is listed now, which may be with a later result than this.</param>
/// <param name="SummaryJson">The walk's summary and analyses, as they were when the result was made.</param>
public sealed record WalkResult(
    StoredWalk Stored,
    Walk Walk,
    string SummaryJson,
    WalkwaySetup Setup,
    string SoftwareVersion
)
{
    /// <summary>Of this result, with the margins that were stored with it.</summary>
    public required WalkOutline Outline { get; init; }
}
