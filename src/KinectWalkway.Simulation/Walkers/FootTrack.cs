using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Simulation.Walkers;

/// <summary>Where a foot is, and how its knee would bend.</summary>
/// <param name="Hold">
/// 1 where the knee's flexion decides the hip's height, down to 0 where the leg hangs from the hip.
/// </param>
internal readonly record struct LegState(FootPose Foot, float KneeFlexionDeg, float Hold)
{
    /// <summary>From 0 for a knee that points ahead to 1 for one that is bent backward.</summary>
    public float Backward { get; init; }
}

/// <summary>One foot's stances and the swings between them.</summary>
internal sealed class FootTrack
{
    private readonly Stance[] _stances;
    private readonly Swing[] _swings;

    public FootTrack(Walker walker, Side side, Spot start, IEnumerable<Footfall> footfalls)
    {
        var standing = new Footfall(
            side,
            double.NegativeInfinity,
            double.NegativeInfinity,
            walker.PrintAt(start, side),
            IsWalking: false
        );
        Footfall[] own = [standing, .. footfalls.Where(footfall => footfall.Side == side)];
        float StrideM(int to) =>
            to > 0 && to < own.Length ? Vector3.Distance(own[to - 1].Print.PositionM, own[to].Print.PositionM) : 0;

        _stances = new Stance[own.Length];
        for (var i = 0; i < own.Length; i++)
        {
            var toeOffS = i + 1 < own.Length ? own[i + 1].ToeOffS : double.PositiveInfinity;
            _stances[i] = new Stance(
                walker,
                walker.Style[side],
                own[i].Print,
                own[i].StrikeS,
                toeOffS,
                StrideM(i),
                StrideM(i + 1)
            );
        }

        _swings = [.. _stances.Zip(_stances.Skip(1), (from, to) => new Swing(side, from, to))];
    }

    public LegState At(double timeS)
    {
        var index = _stances.Length - 1;
        while (_stances[index].StrikeS > timeS)
        {
            index--;
        }

        return timeS <= _stances[index].ToeOffS ? _stances[index].LegAt(timeS) : _swings[index].LegAt(timeS);
    }
}
