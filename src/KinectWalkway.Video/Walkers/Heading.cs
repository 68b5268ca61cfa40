using KinectWalkway.Core.Skeletons;
using MathNet.Numerics.Statistics;

namespace KinectWalkway.Video.Walkers;

/// <summary>Which way a person goes and faces: +1 to the right of the picture, −1 to the left, 0 if unknown.</summary>
/// <remarks>
/// Both are read from the body alone, so a camera may pan and a treadmill will do. A foot moves in the direction of
/// travel for less of the time than against it, and is higher while it does. The nose and the knees point forward.
/// </remarks>
internal static class Heading
{
    /// <summary>Weighs the lift of a foot, in leg lengths, about as much as the share of time.</summary>
    private const double LiftWeight = 4;

    /// <summary>Ordinary walking gives about 0.4.</summary>
    private const double MinEvidence = 0.1;

    private const double ClearEvidence = 0.25;

    /// <summary>Going back for as long as gives this much evidence, a second or two, is a turn.</summary>
    private const double TurnEvidenceS = 0.5;

    /// <summary>Going back this far, in trunk lengths, is a turn and not sway.</summary>
    private const double TurnTrunks = 2;

    /// <summary>In trunk lengths. From the side, the nose and a bent knee each give about 0.2.</summary>
    private const double MinFacing = 0.08;

    /// <summary>Whether the feet move throughout as in travel one way.</summary>
    public static bool IsClearInFeet(Footage footage) => Math.Abs(Evidence(footage).Average()) >= ClearEvidence;

    /// <summary>Where the legs do not tell, it is the way that the person moves across the picture.</summary>
    public static int OfTravel(Footage footage)
    {
        var evidence = Evidence(footage).Average();
        if (Math.Abs(evidence) >= MinEvidence)
        {
            return Math.Sign(evidence);
        }

        var seenPx = Array.FindAll(footage.Signal(figure => figure.PlacePx?.X), double.IsFinite);
        return seenPx[^1] < seenPx[0] ? -1 : 1;
    }

    public static int OfFace(Footage footage)
    {
        var nose = footage.MedianOf(figure => (figure[Joint.Nose] - figure.ShouldersPx)?.X / figure.TrunkPx) ?? 0;
        var knees = Anatomy
            .Sides.SelectMany(side => footage.Signal(figure => KneeAhead(figure, side)))
            .Where(double.IsFinite)
            .ToArray();

        // A knee bends much further forward than it ever does back.
        var bend = knees.Length > 0 ? knees.Percentile(90) + knees.Percentile(10) : 0;
        return Math.Abs(nose + bend) >= MinFacing ? Math.Sign(nose + bend) : 0;
    }

    /// <summary>The frames at which the person turns back.</summary>
    public static IEnumerable<int> Turns(Footage footage, double trunkPx)
    {
        var evidence = Evidence(footage);
        var doLegsTell =
            footage.StrideMeans(evidence).Count(mean => Math.Abs(mean) >= MinEvidence) > evidence.Length / 4;
        if (!doLegsTell)
        {
            return Reversals(footage.Signal(figure => figure.PlacePx?.X / trunkPx), TurnTrunks);
        }

        var progress = new double[evidence.Length];
        for (var i = 1; i < progress.Length; i++)
        {
            progress[i] = progress[i - 1] + (evidence[i] / footage.RateHz);
        }

        return Reversals(progress, TurnEvidenceS);
    }

    /// <summary>For each frame, positive if the feet speak for travel to the right.</summary>
    private static double[] Evidence(Footage footage)
    {
        var left = footage.Speed(footage.FromHips(Joint.AnkleLeft, px => px.X));
        var right = footage.Speed(footage.FromHips(Joint.AnkleRight, px => px.X));
        var leftDepth = footage.FromHips(Joint.AnkleLeft, px => px.Y);
        var rightDepth = footage.FromHips(Joint.AnkleRight, px => px.Y);
        var evidence = new double[left.Length];
        for (var i = 0; i < evidence.Length; i++)
        {
            var leftLift = rightDepth[i] - leftDepth[i];
            if (double.IsFinite(left[i] + right[i] + leftLift))
            {
                var bothGoLeft = -(Math.Sign(left[i]) + Math.Sign(right[i])) / 2.0;
                evidence[i] = bothGoLeft + (LiftWeight * Math.Sign(left[i] - right[i]) * leftLift);
            }
        }

        return evidence;
    }

    /// <summary>How far the knee is to the right of the middle of its leg, in trunk lengths.</summary>
    private static double? KneeAhead(Figure figure, Side side) =>
        (figure[side.Knee()] - ((figure[side.Hip()] + figure[side.Ankle()]) / 2))?.X / figure.TrunkPx;

    private static IEnumerable<int> Reversals(double[] progress, double least)
    {
        var direction = 0;
        var furthest = 0;
        for (var i = 1; i < progress.Length; i++)
        {
            var moved = progress[i] - progress[furthest];
            if (moved * direction > 0)
            {
                furthest = i;
            }
            else if (Math.Abs(moved) > least)
            {
                if (direction != 0)
                {
                    yield return furthest;
                }

                direction = Math.Sign(moved);
                furthest = i;
            }
        }
    }
}
