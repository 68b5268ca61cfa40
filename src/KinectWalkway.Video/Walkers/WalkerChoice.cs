namespace KinectWalkway.Video.Walkers;

/// <summary>Whom to measure where several people walk.</summary>
internal static class WalkerChoice
{
    /// <summary>
    /// A toddler beside an adult has about half the trunk, and may be hidden part of the time. Passers-by far behind
    /// have less.
    /// </summary>
    private const double RivalShare = 0.3;

    /// <summary>Of an adult's trunk. Two adults side by side differ by less.</summary>
    private const double ChildShare = 0.85;

    /// <summary>In the adult's trunk lengths, across the picture: about two arms' reach.</summary>
    private const double BesideTrunks = 2.5;

    /// <summary>A child's hips are lower in the picture than the adult's. Those of an adult further away are not.</summary>
    private const double LowerTrunks = 0.15;

    /// <summary>How long and how large somebody is in the picture.</summary>
    public static double Prominence(VideoWalker walker) => walker.DurationS * walker.TrunkPx;

    /// <summary>Those who could be meant.</summary>
    /// <param name="walkers">The most prominent first.</param>
    public static List<VideoWalker> Rivals(List<VideoWalker> walkers) =>
        walkers.FindAll(walker => Prominence(walker) >= RivalShare * Prominence(walkers[0]));

    /// <summary>The most prominent, or a child who walks beside them.</summary>
    public static VideoWalker Usual(List<VideoWalker> walkers) =>
        walkers.Find(walker => IsChildBeside(walker, walkers[0])) ?? walkers[0];

    private static bool IsChildBeside(VideoWalker child, VideoWalker adult)
    {
        var share = child.TrunkPx / adult.TrunkPx;
        var framesBeside = child
            .Footage.Figures.Select((figure, i) => figure?.PlacePx - adult.FigureAt(child.Footage.TimeS(i))?.PlacePx)
            .Count(apartPx =>
                apartPx?.Length() < BesideTrunks * adult.TrunkPx && apartPx?.Y > LowerTrunks * adult.TrunkPx
            );
        return share is >= RivalShare and < ChildShare && 2 * framesBeside > child.Footage.Figures.Length;
    }
}
