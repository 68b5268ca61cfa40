using System.Numerics;
using KinectWalkway.Analysis.Signals;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Video.Walkers;

/// <summary>One person's joints over time, from the hips, so that the camera's own motion is not in them.</summary>
internal sealed class JointPaths
{
    /// <summary>Two pictures either way at 30 a second, so that a glitch of two is outvoted.</summary>
    private const double SpikeWindowS = 0.075;

    /// <summary>No joint leaves its path by this many trunk lengths and comes back so soon.</summary>
    private const float SpikeTrunks = 0.25f;

    /// <summary>Times that differ by less are the same picture's.</summary>
    private const double SameTimeS = 1e-4;

    private readonly Vector2[] _placesPx;
    private readonly Dictionary<Joint, Vector2?[]> _fromHipsPx = [];

    public JointPaths(IReadOnlyList<Appearance> appearances)
    {
        TimesS = [.. appearances.Select(appearance => appearance.TimeS)];
        TrunkPx = (float)Median.Of(appearances.Select(appearance => (double)appearance.Figure.TrunkPx!.Value))!.Value;
        _placesPx = [.. appearances.Select(appearance => appearance.Figure.PlacePx!.Value)];
        foreach (var (i, appearance) in appearances.Index())
        {
            foreach (var (joint, px) in appearance.Figure.JointsPx)
            {
                this[joint][i] = px - _placesPx[i];
            }
        }
    }

    public double[] TimesS { get; }

    public float TrunkPx { get; }

    /// <summary>A value for each time; null where the joint was not seen.</summary>
    public Vector2?[] this[Joint joint]
    {
        get
        {
            if (!_fromHipsPx.TryGetValue(joint, out var path))
            {
                path = new Vector2?[TimesS.Length];
                _fromHipsPx[joint] = path;
            }

            return path;
        }
    }

    public void Exchange(Joint joint, int frame)
    {
        var was = this[joint][frame];
        this[joint][frame] = this[joint.Mirror()][frame];
        this[joint.Mirror()][frame] = was;
    }

    /// <summary>Takes out the points that lie far from the median of their neighbours, as when one foot snaps onto the other.</summary>
    public void DropSpikes()
    {
        foreach (var path in _fromHipsPx.Values)
        {
            var spikes = Enumerable.Range(0, path.Length).Where(i => OffPath(path, i) > SpikeTrunks * TrunkPx).ToList();
            spikes.ForEach(i => path[i] = null);
        }
    }

    /// <summary>The figure at an even rate from the first time on, with short gaps bridged; null in a longer gap.</summary>
    public Figure?[] Evenly(double rateHz)
    {
        var count = 1 + (int)((TimesS[^1] - TimesS[0] + SameTimeS) * rateHz);
        var places = Resample(Array.ConvertAll(_placesPx, place => (Vector2?)place), count, rateHz);
        var paths = _fromHipsPx.ToDictionary(path => path.Key, path => Resample(path.Value, count, rateHz));
        var figures = new Figure?[count];
        for (var i = 0; i < count; i++)
        {
            if (places[i] is { } place)
            {
                var seen = paths.Where(path => path.Value[i] is not null);
                figures[i] = new Figure(seen.ToDictionary(path => path.Key, path => place + path.Value[i]!.Value));
            }
        }

        return figures;
    }

    /// <summary>How far a point of a path lies from the median of its neighbours in time.</summary>
    public float? OffPath(Vector2?[] path, int at)
    {
        if (path[at] is not { } point)
        {
            return null;
        }

        // Neighbours are taken in pairs, so that on a steady slope the median is the point itself.
        List<Vector2> near = [point];
        for (var reach = 1; reach <= Math.Min(at, path.Length - 1 - at); reach++)
        {
            if (TimesS[at + reach] - TimesS[at - reach] > 2 * SpikeWindowS)
            {
                break;
            }

            if (path[at - reach] is { } before && path[at + reach] is { } after)
            {
                near.AddRange(before, after);
            }
        }

        var median = Median.Of(near.ConvertAll(px => new Vector3(px, 0))).AsVector2();
        return Vector2.Distance(point, median);
    }

    private Vector2?[] Resample(Vector2?[] path, int count, double rateHz)
    {
        var seen = Enumerable.Range(0, path.Length).Where(i => path[i] is not null).ToList();
        var longestS = Math.Max(Sampled.LongestBridgeS, 1 / rateHz);
        var even = new Vector2?[count];
        var next = 0;
        for (var i = 0; i < count; i++)
        {
            var timeS = TimesS[0] + (i / rateHz);
            while (next < seen.Count && TimesS[seen[next]] < timeS - SameTimeS)
            {
                next++;
            }

            if (next == seen.Count)
            {
                break;
            }

            var after = seen[next];
            if (TimesS[after] <= timeS + SameTimeS)
            {
                even[i] = path[after];
            }
            else if (next > 0 && TimesS[after] - TimesS[seen[next - 1]] <= longestS)
            {
                var before = seen[next - 1];
                var share = (timeS - TimesS[before]) / (TimesS[after] - TimesS[before]);
                even[i] = Vector2.Lerp(path[before]!.Value, path[after]!.Value, (float)share);
            }
        }

        return even;
    }
}
