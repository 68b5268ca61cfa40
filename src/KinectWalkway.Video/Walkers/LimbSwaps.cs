using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Video.Walkers;

/// <summary>
/// Mends the frames in which a pose estimator took the left limb for the right, as it often does from the side.
/// </summary>
/// <remarks>
/// A swap turns round the line from a right joint to the left one. Viterbi's algorithm finds the swaps that make those
/// lines move most smoothly, with a penalty for each frame in which the estimator is overruled. Whole limbs are mended
/// first, and then single joints, since an estimator may exchange the ankles and not the knees.
/// </remarks>
internal static class LimbSwaps
{
    /// <summary>
    /// In trunk lengths for each second overruled. It is above what bending a path at a true crossing could save.
    /// </summary>
    private const double PenaltyPerS = 0.8;

    /// <summary>
    /// No bend costs more trunk lengths than this. Otherwise one misplaced joint is worth exchanging sound frames for.
    /// </summary>
    private const double GreatestBend = 0.8;

    /// <summary>A line whose length jumps by this much and comes back says nothing about the labels.</summary>
    private const float SnapTrunks = 0.4f;

    /// <summary>In trunk lengths a second. No two joints part so fast, so such a jump costs the most whatever its bend.</summary>
    private const double GreatestSpeed = 20;

    /// <summary>Over a longer time a limb does not move along a line.</summary>
    private const double LongestLineS = 0.27;

    // A state has two bits: whether this frame is swapped, and whether the frame before was.
    private const int SwappedNow = 1;
    private const int SwappedBefore = 2;
    private const int States = 4;

    /// <summary>What it costs to begin or end a swap of the legs, so that jitter at a crossing begins none.</summary>
    private const double LegChangeCost = 0.1;

    /// <summary>A hidden wrist snaps to the other at every crossing, so only a plain jump shows that arms are swapped.</summary>
    private const double ArmChangeCost = 0.8;

    private static readonly (Joint[] LeftJoints, double ChangeCost)[] Limbs =
    [
        ([Joint.HipLeft, Joint.KneeLeft, Joint.AnkleLeft], LegChangeCost),
        ([Joint.ShoulderLeft, Joint.ElbowLeft, Joint.WristLeft], ArmChangeCost),
    ];

    /// <returns>The share of the frames in which the ankles were exchanged.</returns>
    public static double Mend(JointPaths paths)
    {
        var leftAnkle = (Vector2?[])paths[Joint.AnkleLeft].Clone();
        foreach (var (limb, changeCost) in Limbs)
        {
            Mend(paths, limb, changeCost);
            Array.ForEach(limb, joint => Mend(paths, [joint], changeCost));
        }

        return leftAnkle.Zip(paths[Joint.AnkleLeft]).Average(pair => pair.First == pair.Second ? 0 : 1);
    }

    private static void Mend(JointPaths paths, Joint[] leftJoints, double changeCost)
    {
        Vector2?[] Line(Joint left) =>
            [.. paths[left].Zip(paths[left.Mirror()], (one, other) => (one - other) / paths.TrunkPx)];

        // A line's length does not depend on the labels, so it shows where one limb has snapped onto the other.
        var lengths = Array.ConvertAll(Line(leftJoints[^1]), line => (Vector2?)(line?.Length() * Vector2.UnitX));
        var sound = Enumerable
            .Range(0, lengths.Length)
            .Where(i => lengths[i] is not null && !(paths.OffPath(lengths, i) > SnapTrunks))
            .ToArray();
        if (sound.Length == 0)
        {
            return;
        }

        var lines = leftJoints.Select(Line).Select(line => Array.ConvertAll(sound, i => line[i])).ToArray();
        foreach (var at in SwappedFrames(Array.ConvertAll(sound, i => paths.TimesS[i]), lines, changeCost))
        {
            // The frames that were passed over go with the one before them.
            var end = at + 1 < sound.Length ? sound[at + 1] : lengths.Length;
            for (var frame = sound[at]; frame < end; frame++)
            {
                Array.ForEach(leftJoints, joint => paths.Exchange(joint, frame));
            }
        }
    }

    private static IEnumerable<int> SwappedFrames(double[] timesS, Vector2?[][] lines, double changeCost)
    {
        var frameS = (timesS[^1] - timesS[0]) / Math.Max(timesS.Length - 1, 1);
        var costs = new double[States];
        var cameFrom = new int[timesS.Length, States];
        for (var at = 0; at < timesS.Length; at++)
        {
            var next = new double[States];
            for (var state = 0; state < States; state++)
            {
                // The two states that can precede this one differ in the frame two back.
                var kept = WasSwapped(state) ? SwappedNow : 0;
                var swapped = kept | SwappedBefore;
                var ifKept = costs[kept] + lines.Sum(line => Bend(timesS, line, at, state, kept));
                var ifSwapped = costs[swapped] + lines.Sum(line => Bend(timesS, line, at, state, swapped));
                var penalty = IsSwapped(state) ? PenaltyPerS * frameS : 0;
                var change = IsSwapped(state) == WasSwapped(state) ? 0 : changeCost;
                cameFrom[at, state] = ifKept <= ifSwapped ? kept : swapped;
                next[state] = Math.Min(ifKept, ifSwapped) + penalty + change;
            }

            costs = next;
        }

        var best = Array.IndexOf(costs, costs.Min());
        for (var at = timesS.Length - 1; at >= 0; at--)
        {
            if (IsSwapped(best))
            {
                yield return at;
            }

            best = cameFrom[at, best];
        }
    }

    /// <summary>How far a line is from where the two frames before would have it; 0 unless all three were seen.</summary>
    private static double Bend(double[] timesS, Vector2?[] line, int at, int state, int stateBefore)
    {
        if (at < 2 || timesS[at] - timesS[at - 2] > LongestLineS)
        {
            return 0;
        }

        var now = IsSwapped(state) ? -line[at] : line[at];
        var oneBack = WasSwapped(state) ? -line[at - 1] : line[at - 1];
        var twoBack = WasSwapped(stateBefore) ? -line[at - 2] : line[at - 2];
        var speed = (now - oneBack) / (float)(timesS[at] - timesS[at - 1]);
        var speedBefore = (oneBack - twoBack) / (float)(timesS[at - 1] - timesS[at - 2]);
        if (speed - speedBefore is not { } change)
        {
            return 0;
        }

        var isJump = speed?.Length() > GreatestSpeed || speedBefore?.Length() > GreatestSpeed;
        return isJump ? GreatestBend : Math.Min(change.Length() * (timesS[at] - timesS[at - 1]), GreatestBend);
    }

    private static bool IsSwapped(int state) => (state & SwappedNow) != 0;

    private static bool WasSwapped(int state) => (state & SwappedBefore) != 0;
}
