using KinectWalkway.Analysis.Signals;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis.Kinematics;

/// <summary>The cycles of one leg, over one walk or many. Those in which it faced a sensor are preferred.</summary>
internal sealed class LegCycles
{
    /// <summary>One cycle alone has no spread, and may seem to face a sensor by chance.</summary>
    private const int MinFacingCycles = 2;

    private readonly Dictionary<CurveDefinition, CurveCycles> _facing = Empty();
    private readonly Dictionary<CurveDefinition, CurveCycles> _all = Empty();

    public int Cycles { get; private set; }

    public int FacingCycles { get; private set; }

    public int CyclesLeftOut { get; private set; }

    /// <summary>Whether the leg's figures come from cycles in which it faced a sensor alone.</summary>
    public bool HasGoodView => FacingCycles >= Math.Clamp(Cycles, 1, MinFacingCycles);

    /// <summary>The share of all cycles in which the other leg hid this one.</summary>
    public double HiddenShare => Cycles == 0 ? 0 : 1 - ((double)FacingCycles / Cycles);

    /// <summary>The same share, of the cycles that the leg's figures come from.</summary>
    public double HiddenShareOfUsed => HasGoodView ? 0 : HiddenShare;

    public CurveCycles this[CurveDefinition curve] => HasGoodView ? _facing[curve] : _all[curve];

    public void Add(LegMotion leg)
    {
        Cycles += leg.Cycles.Count;
        FacingCycles += leg.FacingCycles.Count;
        CyclesLeftOut += leg.CyclesLeftOut;
        if (leg.Cycles.Count == 0)
        {
            return;
        }

        foreach (var curve in CurveCatalogue.All)
        {
            Add(leg, curve, curve.Samples(leg), cycles => cycles.Values);
            if (curve.PathJoint is { } jointOf)
            {
                var path = leg.Body.Between(Joint.Pelvis, jointOf(leg.Side));
                Add(leg, curve, Sampled.Smooth(path.ForwardM), cycles => cycles.ForwardM);
                Add(leg, curve, Sampled.Smooth(path.UpM), cycles => cycles.UpM);
            }
        }
    }

    public void Merge(LegCycles other)
    {
        Cycles += other.Cycles;
        FacingCycles += other.FacingCycles;
        CyclesLeftOut += other.CyclesLeftOut;
        foreach (var curve in CurveCatalogue.All)
        {
            _facing[curve].Merge(other._facing[curve]);
            _all[curve].Merge(other._all[curve]);
        }
    }

    private static Dictionary<CurveDefinition, CurveCycles> Empty() =>
        CurveCatalogue.All.ToDictionary(curve => curve, _ => new CurveCycles());

    private void Add(LegMotion leg, CurveDefinition curve, double[]? samples, Func<CurveCycles, RunningCurve> part)
    {
        var facing = part(_facing[curve]);
        var all = part(_all[curve]);

        // A path is a closed loop, whose end would repeat its start.
        var includesEnd = all == _all[curve].Values;
        foreach (var cycle in leg.Cycles)
        {
            if (samples is null || leg.Body.Over(cycle, samples, all.PointCount, includesEnd) is not { } values)
            {
                continue;
            }

            if (leg.FacingCycles.Contains(cycle))
            {
                facing.Add(values);
            }

            if (!curve.NeedsLegInView)
            {
                all.Add(values);
            }
        }
    }
}
