namespace KinectWalkway.Records;

/// <summary>How a result came about. The numbers are stored, and are those of the wire.</summary>
public enum ResultOrigin
{
    /// <summary>Exactly what subscribers were sent.</summary>
    Live = 1,

    /// <summary>Derived from the stored frames, because some came too late for the live result.</summary>
    Completed = 2,

    /// <summary>Derived at an operator's request.</summary>
    Reprocessed = 3,

    /// <summary>An operator corrected the events, and the rest was measured again from those.</summary>
    Edited = 4,

    /// <summary>Derived from files that were imported.</summary>
    Imported = 5,
}
