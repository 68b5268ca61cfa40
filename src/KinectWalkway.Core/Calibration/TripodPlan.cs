using System.Numerics;

namespace KinectWalkway.Core.Calibration;

/// <summary>Finds the moves that together give all neighbours a good overlap.</summary>
/// <remarks>
/// A sensor that stands too near goes back first, since that costs the walkway no length. For what is still missing
/// the middle sensor stays, and the others close in on it.
/// </remarks>
internal static class TripodPlan
{
    /// <summary>
    /// A side-on Azure Kinect in its narrow mode sees most of the floor from here. Further back, its range cuts in.
    /// </summary>
    private const double BestDistanceM = 3.1;

    /// <summary>Less than this is within the tolerance of the standard layouts.</summary>
    private const double MinBackM = 0.15;

    /// <summary>What each end of a view gains for each metre back, with either kind of Kinect.</summary>
    private const double WideningPerM = 0.7;

    /// <summary>A view that is longer than this many times its distance is a wide mode's, whose range is short.</summary>
    private const double WidestNarrowView = 1.6;

    /// <summary>A sensor that looks across the walkway within about 15° is side-on.</summary>
    private const float SideOnCosine = 0.96f;

    /// <param name="chain">In order along the walkway, with no view that lies within another.</param>
    public static List<TripodMove> For(IReadOnlyList<Coverage> chain)
    {
        var moves = chain.Select(view => new TripodMove(view.SensorId, BackM(view))).ToList();

        Extent ViewAfterMove(int index)
        {
            var gainM = WideningPerM * moves[index].BackM;
            var alongM = moves[index].AlongM;
            return new Extent(chain[index].FromM - gainM + alongM, chain[index].ToM + gainM + alongM);
        }

        void CloseIn(int outer, int inner)
        {
            var first = ViewAfterMove(Math.Min(outer, inner));
            var second = ViewAfterMove(Math.Max(outer, inner));
            var overlapM = first.OverlapWithNextM(second);
            if (overlapM < Coverage.ThinOverlapM)
            {
                var alongM = (inner - outer) * Math.Round(Coverage.GoodOverlapM - overlapM, 1);
                moves[outer] = moves[outer] with { AlongM = alongM, TowardsId = chain[inner].SensorId };
            }
        }

        var middle = chain.Count / 2;
        for (var index = middle - 1; index >= 0; index--)
        {
            CloseIn(index, index + 1);
        }

        for (var index = middle + 1; index < chain.Count; index++)
        {
            CloseIn(index, index - 1);
        }

        return moves.FindAll(move => move.BackM > 0 || move.TowardsId is not null);
    }

    private static double BackM(Coverage view)
    {
        var pose = view.Sensor.ToWalkway;
        var distanceM = Math.Abs(pose.TranslationM.Z);
        var looks = Vector3.Normalize(pose.Rotate(Vector3.UnitZ) with { Y = 0 });
        var isSideOn = view.Sensor.HasViewpoint && Math.Abs(looks.Z) > SideOnCosine;
        var isNarrow = view.Whole.LengthM < WidestNarrowView * distanceM;
        var backM = BestDistanceM - distanceM;
        return isSideOn && isNarrow && backM >= MinBackM ? Math.Round(backM, 1) : 0;
    }
}
