using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Margins;
using KinectWalkway.Analysis.References;
using KinectWalkway.Analysis.Shapes;
using KinectWalkway.Analysis.Signals;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Analysis.Symmetry;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Analysis;

/// <summary>
/// What one walk and a session have in common: all that follows from their steps and cycles, taken in any order.
/// </summary>
public abstract class GaitAnalysis
{
    private readonly List<Deviation> _deviations = [];
    private readonly List<JointShape> _shapes = [];
    private readonly List<Measure> _measures = [];

    /// <param name="consecutive">The measures that need unbroken walking: synchrony and phase portraits.</param>
    /// <param name="refusal">If given, the reason why no measure has a value.</param>
    protected GaitAnalysis(
        PooledSteps steps,
        PooledLegs legs,
        Norms? norms,
        IEnumerable<Measure> pace,
        IEnumerable<Measure> consecutive,
        string? refusal
    )
    {
        Steps = steps;
        Legs = legs;
        _measures.AddRange(pace);
        Norms = norms?.AtSpeed(Find(Pace.ScaledSpeedKey)?.Value);
        steps.AppendTo(_measures, legs.OneSidedness);
        if (steps.BeltMarginShare > 0)
        {
            _measures = _measures.ConvertAll(measure => measure.OnBelt(steps.BeltMarginShare));
        }

        legs.AppendTo(_measures);
        foreach (var joint in LegJoints.All)
        {
            var left = Curve(joint, Side.Left);
            var right = Curve(joint, Side.Right);
            AddIndividualDeviation(joint, Side.Left, left);
            AddIndividualDeviation(joint, Side.Right, right);
            AddSymmetryDeviation(joint, left, right);
        }

        foreach (var joint in LegJoints.WithPaths)
        {
            AddShape(joint, Side.Left);
            AddShape(joint, Side.Right);
        }

        _measures.AddRange(consecutive);
        Unswamped = refusal is null ? [.. _measures] : _measures;
        for (var i = 0; i < _measures.Count; i++)
        {
            _measures[i] = refusal is null ? _measures[i].UnlessSwamped() : _measures[i].Withheld(refusal);
        }
    }

    /// <summary>Every scalar. Every analysis has the same keys in the same order.</summary>
    public IReadOnlyList<Measure> Measures => _measures;

    /// <summary>The reference, at this walker's own speed where it knows several.</summary>
    public Norms? Norms { get; }

    /// <summary>The same measures before any is withheld for its margin, for averaging over many people.</summary>
    internal IReadOnlyList<Measure> Unswamped { get; }

    public PooledSteps Steps { get; }

    public PooledLegs Legs { get; }

    /// <summary>The symmetry and individual deviations that could be measured, with their regions.</summary>
    public IReadOnlyList<Deviation> Deviations => _deviations;

    public IReadOnlyList<JointShape> Shapes => _shapes;

    /// <summary>The whole steady cycles of both sides.</summary>
    public int CycleCount => Cycles(Side.Left) + Cycles(Side.Right);

    public int Cycles(Side side) => Steps[StepQuantity.Stance, side].Count;

    public Measure? Find(string key, Side? side = null) =>
        _measures.Find(measure => measure.Key == key && measure.Side == side);

    /// <summary>
    /// A joint's angle in degrees at each percent of the cycle, over the cycles in which it was seen.
    /// </summary>
    public Band? Curve(LegJoint joint, Side side) => Legs[joint, side].AngleDeg.ToBand();

    public double? ToeOffPct(Side side) => Steps[StepQuantity.StanceShare, side].Mean;

    private string NoReference(LegJoint joint) =>
        Norms is null ? "No reference was given." : $"The reference has too few controls with the {joint.Word()}.";

    private void AddIndividualDeviation(LegJoint joint, Side side, Band? curve)
    {
        Deviation? deviation = null;
        if (curve is not null && Norms?[joint].AngleDeg is { } reference)
        {
            var method = Norms.IsMarkerBased ? MethodDifference.OfAngle(joint) : MethodDifference.None;
            var toeOffPct = ToeOffPct(side).GetValueOrDefault();
            deviation = Deviation.Individual(joint, side, curve, reference, toeOffPct).Allowing(method);
        }

        var reason = curve is null ? Legs.WhyNoCurve(joint, side) : NoReference(joint);
        AddDeviation(joint, "deviation", "angle beyond the reference band, mean", side, deviation, reason);
    }

    private void AddSymmetryDeviation(LegJoint joint, Band? left, Band? right)
    {
        Deviation? deviation = null;
        var reason = NoReference(joint);
        if (left is null || right is null)
        {
            reason = Legs.WhyNoCurve(joint, left is null ? Side.Left : Side.Right);
        }
        else if (Norms?[joint].DifferenceDeg is { } reference)
        {
            var toeOffPct = Math.Min(
                ToeOffPct(Side.Left).GetValueOrDefault(),
                ToeOffPct(Side.Right).GetValueOrDefault()
            );
            deviation = Deviation.OfSymmetry(joint, left, right, reference, toeOffPct);
            if (Norms.IsMarkerBased)
            {
                var hasHiddenLeg = Legs.LacksView(Side.Left) || Legs.LacksView(Side.Right);
                deviation = deviation.Allowing(MethodDifference.OfSymmetry(joint, hasHiddenLeg));
            }
        }

        AddDeviation(joint, "asymmetry", "asymmetry beyond the reference band, mean", null, deviation, reason);
    }

    private void AddDeviation(
        LegJoint joint,
        string kind,
        string label,
        Side? side,
        Deviation? deviation,
        string reason
    )
    {
        var key = $"{joint.Word()}_{kind}_deg";
        var title = $"{joint.Title()} {label}";
        AddOfLeg(Measure.Of(key, title, "°", side, deviation?.MeanExcessDeg, reason, joint.Caution()), joint);
        if (deviation is not null)
        {
            _deviations.Add(deviation);
        }
    }

    /// <summary>Adds a measure of one leg's curves, or of both if it has no side.</summary>
    private void AddOfLeg(Measure measure, LegJoint joint)
    {
        IReadOnlyList<Side> sides = measure.Side is { } side ? [side] : Anatomy.Sides;
        var cycles = sides.Min(one => Math.Max(Legs[joint, one].AngleDeg.Count, Legs[joint, one].ForwardM.Count));
        var sample = new Sample(cycles, sides.Max(one => Legs[one].Hiddenness), measure.Value ?? 0);
        _measures.Add(measure.WithMargin(sample) with { IsOfHiddenLeg = sides.Any(Legs.LacksView) });
    }

    private void AddShape(LegJoint joint, Side side)
    {
        var shape = JointShape.Of(joint, side, Legs[joint, side], Norms?[joint].Consensus);
        var noPath = Legs.LacksView(side) ? LegJoints.Hidden(side) : LegJoints.NoCycle(side);
        var reason = shape is null ? noPath : NoReference(joint);
        AddOfLeg(
            Measure.Of(
                $"{joint.Word()}_path_deviation_pct",
                $"{joint.Title()} path, Procrustes distance",
                "%",
                side,
                100 * shape?.Fit?.Distance,
                reason
            ),
            joint
        );
        if (shape is not null)
        {
            _shapes.Add(shape);
        }
    }
}
