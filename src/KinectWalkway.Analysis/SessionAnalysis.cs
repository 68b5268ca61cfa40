using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.References;
using KinectWalkway.Analysis.Spatiotemporal;

namespace KinectWalkway.Analysis;

/// <summary>Several walks together. <see cref="SessionPool"/> says how each kind of measure is pooled.</summary>
public sealed class SessionAnalysis(
    PooledSteps steps,
    PooledLegs legs,
    Norms? norms,
    IEnumerable<Measure> ofWalks,
    int walkCount
) : GaitAnalysis(steps, legs, norms, ofWalks, walkCount == 0 ? "There is no usable walk." : null)
{
    /// <summary>The walks that were pooled.</summary>
    public int WalkCount { get; } = walkCount;

    /// <summary>
    /// The cycles a side in each of the walks whose phase portraits were pooled; 0 if there were none.
    /// </summary>
    public int PortraitCycles { get; init; }

    public int PortraitWalks { get; init; }

    /// <summary>The walk with the most cycles, whose footprints and spectra stand for the session in a plot.</summary>
    public WalkAnalysis? Longest { get; init; }

    public static SessionAnalysis Of(IEnumerable<WalkAnalysis> walks)
    {
        var pool = new SessionPool();
        foreach (var walk in walks)
        {
            pool.Add(walk);
        }

        return pool.ToAnalysis();
    }
}
