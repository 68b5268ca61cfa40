namespace KinectWalkway.Records;

/// <summary>Which walks to list. Each part that is given narrows the list.</summary>
public sealed record WalkQuery
{
    public string? SessionId { get; init; }

    public string? ParticipantCode { get; init; }

    /// <summary>A part of the participant's code, as typed into a search field.</summary>
    public string? CodePart { get; init; }

    public bool UnassignedOnly { get; init; }

    /// <summary>The day on which they were recorded, in this computer's time zone.</summary>
    public DateOnly? Day { get; init; }

    public bool IsNewestFirst { get; init; }

    /// <summary>0 for all.</summary>
    public int PageSize { get; init; }

    /// <summary>The <see cref="WalkPage.NextPageToken"/> of the page before.</summary>
    public string? PageToken { get; init; }
}

/// <param name="NextPageToken">Null on the last page.</param>
public sealed record WalkPage(IReadOnlyList<StoredWalk> Walks, string? NextPageToken);
