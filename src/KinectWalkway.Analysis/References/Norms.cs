using System.Numerics;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Analysis.Signals;
using KinectWalkway.Analysis.Spatiotemporal;

namespace KinectWalkway.Analysis.References;

/// <summary>How a group of controls walks. Every person counts once, and left and right are treated alike.</summary>
/// <param name="Description">
/// Who the controls were and how they were measured; shown wherever the reference is used.
/// </param>
/// <param name="Curves">One that the controls did not give may be absent.</param>
/// <param name="Ranges">By the key of the measure.</param>
public sealed record Norms(
    string Name,
    string Description,
    int Subjects,
    int Walks,
    int Cycles,
    IReadOnlyDictionary<CurveDefinition, CurveNorms> Curves,
    IReadOnlyDictionary<string, MeasureRange> Ranges
)
{
    /// <summary>Whether the controls were measured with markers, and not with depth cameras as the walker is.</summary>
    public bool IsMarkerBased { get; init; }

    /// <summary>A clinic's own reference replaces the typical ranges that the catalogue states. A shipped one does not.</summary>
    public bool IsShipped { get; init; }

    /// <summary>Why the walker is held against this reference, to follow "because".</summary>
    public string WhyChosen { get; init; } = "it was asked for by name";

    /// <summary>From slow to fast; empty for a reference that is known at one speed only.</summary>
    public IReadOnlyList<SpeedClass> Speeds { get; init; } = [];

    /// <summary>The reference as it was before it was brought to a speed.</summary>
    private Norms? Unmatched { get; init; }

    public CurveNorms this[CurveDefinition curve] => Curves.GetValueOrDefault(curve) ?? new(null, null, null);

    /// <summary>Whether the controls had no heel markers, so that only the form of this curve means anything.</summary>
    public bool HasArbitraryZero(CurveDefinition curve) =>
        curve.RestsOnSole && this[CurveCatalogue.Foot].AngleDeg is null;

    /// <summary>The reference with the curves and the speed-dependent ranges of people who walk this fast.</summary>
    public Norms AtSpeed(double? scaledSpeed)
    {
        if (Speeds.Count == 0 || scaledSpeed is not { } speed)
        {
            return this;
        }

        var matched = SpeedClass.At(Speeds, speed);

        // Times in seconds depend on speed as well, and the classes do not give them.
        var ranges = Ranges
            .Where(pair => MeasureCatalogue.Find(pair.Key) is not { IsDuration: true })
            .ToDictionary(StringComparer.OrdinalIgnoreCase);
        foreach (var (key, range) in matched.Ranges)
        {
            ranges[key] = range;
        }

        var curves = Curves.ToDictionary();
        foreach (var (curve, band) in matched.AnglesDeg)
        {
            curves[curve] = this[curve] with { AngleDeg = band };
        }

        return this with
        {
            Curves = curves,
            Ranges = ranges,
            Unmatched = Unmatched ?? this,
        };
    }

    /// <summary>The reference at the pace that its people choose themselves.</summary>
    /// <remarks>A class holds walks of one speed, so it spreads less than free walking does.</remarks>
    public Norms AtFreeSpeed()
    {
        var free = Unmatched ?? this;
        var matched = free.AtSpeed(free.Ranges.GetValueOrDefault(Pace.ScaledSpeedKey)?.Mean);
        MeasureRange Widened(string key, MeasureRange range) =>
            range with
            {
                Sd = Math.Max(range.Sd, free.Ranges.GetValueOrDefault(key)?.Sd ?? 0),
            };

        return matched with
        {
            Ranges = matched.Ranges.ToDictionary(
                pair => pair.Key,
                pair => Widened(pair.Key, pair.Value),
                StringComparer.OrdinalIgnoreCase
            ),
        };
    }
}

/// <summary>Each part is null where too few of the controls had it.</summary>
/// <param name="DifferenceDeg">Right minus left.</param>
public sealed record CurveNorms(Band? AngleDeg, Band? DifferenceDeg, Vector2[]? Consensus);

/// <summary>One measure among the controls.</summary>
public sealed record MeasureRange(double Mean, double Sd, int Subjects);
