namespace KinectWalkway.Analysis.Validation;

/// <summary>One walk as both systems saw it.</summary>
/// <param name="LagS">Our time less the reference's: the known offset if there is one, or else the fitted lag.</param>
/// <param name="Fitted">Null for a reference that has only events.</param>
public sealed record WalkPair(ComparedWalk Ours, ComparedWalk Theirs, double LagS, Alignment? Fitted)
{
    /// <summary>Turns the points of the reference's file into those of ours: counterclockwise, as seen from above.</summary>
    public double? TurnDeg =>
        Fitted is null ? null : Math.IEEERemainder(Fitted.TurnDeg + Theirs.FileHeadingDeg - Ours.FileHeadingDeg, 360);
}

/// <param name="Why">A clause in plain words.</param>
public sealed record UnpairedWalk(string Name, string Why);
