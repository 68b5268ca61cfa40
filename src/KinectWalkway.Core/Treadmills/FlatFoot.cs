using System.Numerics;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Treadmills;

/// <summary>A foot in early single support, when it lies flat and moves as the ground under it does.</summary>
/// <param name="PlaceM">Where its ankle was.</param>
internal sealed record FlatFoot(WalkwayTime Time, Vector3 PlaceM, Vector3 AnkleMPerS, Vector3? ToeMPerS)
{
    /// <summary>Feet that part by less than this to either side of their mean are standing or shuffling.</summary>
    private const float MinPartingM = 0.04f;

    /// <summary>The feet have passed each other once they are parted by this share of the usual, the other way.</summary>
    private const float PartedShare = 0.6f;

    /// <summary>The foot is flat for this share of a step before the other passes it.</summary>
    private const double FlatSteps = 0.35;

    private const double LongestSwingS = 1.5;
    private const int MinFrames = 3;

    /// <summary>One for each time that the feet of this track pass each other.</summary>
    public static List<FlatFoot> Find(List<Feet> track)
    {
        var passings = Passings(track);
        var stepS = Median.Of(passings.Zip(passings.Skip(1), (one, next) => next.Time.SecondsSince(one.Time)));
        if (stepS is null)
        {
            return [];
        }

        // The swinging foot is the faster one. Noise can hide that in one step, so all the steps vote on which way is forward.
        var lead = passings.Sum(passing =>
            SpeedMPerS(track[passing.Frames], passing.Gaining)
            - SpeedMPerS(track[passing.Frames], passing.Gaining.Other())
        );
        var found = new List<FlatFoot>();
        foreach (var passing in passings)
        {
            var planted = lead > 0 ? passing.Gaining.Other() : passing.Gaining;
            var flat = Before(track, passing, FlatSteps * stepS.Value);
            if (Velocity(flat, feet => feet.AnkleM(planted)) is { } ankleMPerS)
            {
                var toeMPerS = Velocity(flat, feet => feet.ToeM(planted));
                found.Add(new FlatFoot(passing.Time, flat[^1].AnkleM(planted), ankleMPerS, toeMPerS));
            }
        }

        return found;
    }

    private static List<Passing> Passings(List<Feet> track)
    {
        var meanM = track.Aggregate(Vector3.Zero, (sum, feet) => sum + feet.ApartM) / track.Count;
        var offsetsM = track.ConvertAll(feet => feet.ApartM - meanM);
        var axis = MainAxis(offsetsM);
        var partingsM = offsetsM.ConvertAll(offset => Vector3.Dot(offset, axis));
        var partedM = Math.Max(MinPartingM, PartedShare * MathF.Sqrt(partingsM.Average(parting => parting * parting)));
        var passings = new List<Passing>();
        var last = -1;
        for (var i = 0; i < track.Count; i++)
        {
            if (Math.Abs(partingsM[i]) < partedM)
            {
                continue;
            }

            var hasPassed = last >= 0 && partingsM[i] * partingsM[last] < 0;
            if (hasPassed && track[i].Time.SecondsSince(track[last].Time) is var swingS and < LongestSwingS)
            {
                var gaining = partingsM[i] > 0 ? Side.Left : Side.Right;
                passings.Add(new Passing(track[last].Time.PlusSeconds(swingS / 2), last..(i + 1), gaining));
            }

            last = i;
        }

        return passings;
    }

    private static List<Feet> Before(List<Feet> track, Passing passing, double durationS)
    {
        var end = passing.Frames.End.Value;
        while (track[end - 1].Time > passing.Time)
        {
            end--;
        }

        var start = end;
        while (start > 0 && passing.Time.SecondsSince(track[start - 1].Time) <= durationS)
        {
            start--;
        }

        return track[start..end];
    }

    private static float SpeedMPerS(List<Feet> frames, Side side) =>
        Velocity(frames, feet => feet.AnkleM(side))?.Length() ?? 0;

    /// <summary>The slope of a straight line by least squares; null with too few frames, or if one lacks the point.</summary>
    private static Vector3? Velocity(List<Feet> frames, Func<Feet, Vector3?> placeOf)
    {
        if (frames.Count < MinFrames)
        {
            return null;
        }

        var middleS = frames.Average(feet => feet.Time.SecondsSince(frames[0].Time));
        Vector3? slope = Vector3.Zero;
        var spread = 0f;
        foreach (var feet in frames)
        {
            var fromMiddleS = (float)(feet.Time.SecondsSince(frames[0].Time) - middleS);
            slope += fromMiddleS * (placeOf(feet) - placeOf(frames[0]));
            spread += fromMiddleS * fromMiddleS;
        }

        return slope / spread;
    }

    /// <summary>The first principal axis, by power iteration from the longest offset. Zero if there is none.</summary>
    private static Vector3 MainAxis(List<Vector3> offsets)
    {
        const int Rounds = 5;
        var axis = offsets.MaxBy(offset => offset.LengthSquared());
        for (var round = 0; round < Rounds; round++)
        {
            axis = Vector3.Normalize(
                offsets.Aggregate(Vector3.Zero, (sum, offset) => sum + (Vector3.Dot(offset, axis) * offset))
            );
        }

        return float.IsFinite(axis.LengthSquared()) ? axis : Vector3.Zero;
    }

    /// <param name="Gaining">The foot that moves along the main axis, against the other.</param>
    private sealed record Passing(WalkwayTime Time, Range Frames, Side Gaining);
}
