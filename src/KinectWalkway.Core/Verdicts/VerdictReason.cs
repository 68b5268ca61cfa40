using KinectWalkway.Core.Reasons;

namespace KinectWalkway.Core.Verdicts;

/// <summary>What a reason rests on, and so whether correcting the walk's events can mend it.</summary>
public enum ReasonBasis
{
    /// <summary>How the walk was seen. No correction changes that.</summary>
    Tracking,

    /// <summary>The events and steps, which are judged again after a correction.</summary>
    Events,

    /// <summary>A break in the events, which is mended once the missing events are added.</summary>
    Break,

    /// <summary>What kind of recording it is. Neither a correction nor deriving the walk again changes that.</summary>
    Source,
}

/// <summary>Something to say about a walk, and the best that the walk can be with it.</summary>
public sealed record VerdictReason(Quality AtBest, Reason Reason, ReasonBasis Basis = ReasonBasis.Tracking);
