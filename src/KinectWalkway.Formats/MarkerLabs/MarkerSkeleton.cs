using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Formats.MarkerLabs;

/// <summary>A point of the body in a frame: in metres and the laboratory's axes, or null where it is unseen.</summary>
internal delegate Vector3? MarkerRule(MarkerFrame frame);

/// <summary>Turns a frame of markers into joints, by the names of one marker set.</summary>
/// <remarks>
/// Each joint gets one rule for the whole file, and is unseen while a marker of that rule is. Changing rules from frame
/// to frame would make a joint jump by centimetres, which a detector would take for movement.
/// </remarks>
internal sealed class MarkerSkeleton
{
    /// <summary>
    /// Round figures for a knee of 10 cm on a thigh of 42 cm, and an ankle of 7 cm on a shank of 41 cm.
    /// </summary>
    private const float KneeWidthPerThigh = 0.24f;
    private const float AnkleWidthPerShank = 0.17f;

    private static readonly (Joint Left, MarkerRole Role)[] CurveCatalogue =
    [
        (Joint.HipLeft, MarkerRole.Hip),
        (Joint.KneeLeft, MarkerRole.Knee),
        (Joint.AnkleLeft, MarkerRole.Ankle),
    ];

    /// <summary>Laboratories add these from any set to the legs of their own.</summary>
    private static readonly (Joint Left, MarkerRole Role)[] OtherJoints =
    [
        (Joint.FootLeft, MarkerRole.Foot),
        (Joint.SpineChest, MarkerRole.Chest),
        (Joint.Neck, MarkerRole.Neck),
        (Joint.Head, MarkerRole.Head),
        (Joint.ShoulderLeft, MarkerRole.Shoulder),
        (Joint.ElbowLeft, MarkerRole.Elbow),
        (Joint.WristLeft, MarkerRole.Wrist),
        (Joint.HandLeft, MarkerRole.Hand),
    ];

    private readonly Dictionary<Joint, MarkerRule> _rules = [];
    private readonly WornMarkers _worn;
    private readonly MarkerSet _set;

    public MarkerSkeleton(WornMarkers worn, MarkerSet set)
    {
        _worn = worn;
        _set = set;
        foreach (var joint in Anatomy.Joints)
        {
            Offer(joint, Middle(worn.FindAll(worn.Names.Map.Joints.GetValueOrDefault(joint, [joint.Name()]))));
        }

        NeedsSet = MissingJoints.Any();
        OfferCentres(CurveCatalogue, set);

        // A foot that is given as a joint may lie anywhere, and would make no sole with a set's heel.
        var sidesWithToe = Anatomy.Sides.Where(side => Rule(side.Foot()) is null).ToList();
        foreach (var other in MarkerSet.All.Prepend(set))
        {
            OfferCentres(OtherJoints, other);
            sidesWithToe.ForEach(side => Offer(side.Heel(), Middle(Points(other, MarkerRole.Heel, side))));
        }

        foreach (var side in Anatomy.Sides)
        {
            Offer(side.Hip(), HipFromPelvis(side) ?? HipFromTrochanters(side));
        }

        foreach (var side in Anatomy.Sides)
        {
            EstimateLeg(side);
        }

        if (Rule(Joint.HipLeft) is { } left && Rule(Joint.HipRight) is { } right)
        {
            Offer(Joint.Pelvis, frame => (left(frame) + right(frame)) / 2);
        }
    }

    /// <summary>False where the legs' joints have their own names, or come from the mapping.</summary>
    public bool NeedsSet { get; }

    /// <summary>Whether a knee or an ankle had no marker, and was found from how the segments turn.</summary>
    public bool HasFunctionalJoint { get; private set; }

    /// <summary>The joints that gait events need and the markers do not give.</summary>
    public IEnumerable<Joint> MissingJoints =>
        Anatomy.Sides.SelectMany(side => new[] { side.Hip(), side.Knee(), side.Ankle() }).Where(joint => !Gives(joint));

    public bool Gives(Joint joint) => _rules.ContainsKey(joint);

    /// <summary>In metres, in the laboratory's axes; null where the joint is unseen.</summary>
    public Vector3? PositionM(MarkerFrame frame, Joint joint)
    {
        var positionM = Rule(joint)?.Invoke(frame);
        return positionM is { } found && float.IsFinite(found.LengthSquared()) ? found : null;
    }

    private MarkerRule? Rule(Joint joint) => _rules.GetValueOrDefault(joint);

    /// <summary>The first rule that is offered for a joint is kept.</summary>
    private void Offer(Joint joint, MarkerRule? rule)
    {
        if (rule is not null)
        {
            _rules.TryAdd(joint, rule);
        }
    }

    private void OfferCentres((Joint Left, MarkerRole Role)[] joints, MarkerSet set)
    {
        foreach (var (left, role) in joints)
        {
            Offer(left, Middle(Points(set, role, Side.Left)));
            Offer(left.Mirror(), Middle(Points(set, role, Side.Right)));
        }
    }

    private void EstimateLeg(Side side)
    {
        Offer(side.Knee(), Chord(side, side.Hip(), MarkerRole.OuterKnee, MarkerRole.OuterThigh, KneeWidthPerThigh));
        if (
            Rule(side.Knee()) is null
            && Rule(side.Hip()) is { } hip
            && Landmark(MarkerRole.FootCluster, side) is { } foot
        )
        {
            MarkerRule midLeg = frame => (hip(frame) + foot(frame)) / 2;
            Offer(side.Knee(), Functional(side, MarkerRole.ThighCluster, MarkerRole.ShankCluster, midLeg));
        }

        Offer(side.Ankle(), Chord(side, side.Knee(), MarkerRole.OuterAnkle, MarkerRole.OuterShank, AnkleWidthPerShank));
        if (Rule(side.Ankle()) is null && Landmark(MarkerRole.FootCluster, side) is { } midFoot)
        {
            Offer(side.Ankle(), Functional(side, MarkerRole.ShankCluster, MarkerRole.FootCluster, midFoot));
        }
    }

    private MarkerRule? HipFromPelvis(Side side)
    {
        var leftAsis = Landmark(MarkerRole.Asis, Side.Left);
        var rightAsis = Landmark(MarkerRole.Asis, Side.Right);
        var sacrum = Landmark(MarkerRole.Sacrum, side);
        if (leftAsis is null || rightAsis is null || sacrum is null)
        {
            return null;
        }

        return frame =>
        {
            if (leftAsis(frame) is { } left && rightAsis(frame) is { } right && sacrum(frame) is { } back)
            {
                return JointCentres.Hip(side, left, right, back);
            }

            return null;
        };
    }

    private MarkerRule? HipFromTrochanters(Side side)
    {
        var own = Landmark(MarkerRole.Trochanter, side);
        var other = Landmark(MarkerRole.Trochanter, side.Other());
        if (own is null || other is null)
        {
            return null;
        }

        return frame => own(frame) + (JointCentres.HipInwardShare * (other(frame) - own(frame)));
    }

    /// <summary>Outward is towards the bone's own marker, or without one, along the line of the hips.</summary>
    private MarkerRule? Chord(Side side, Joint jointAbove, MarkerRole atJoint, MarkerRole atBone, float widthPerLength)
    {
        var marker = Landmark(atJoint, side);
        var onBone = Landmark(atBone, side);
        var from = onBone is null ? Rule(side.Other().Hip()) : marker;
        var to = onBone ?? Rule(side.Hip());
        if (marker is null || from is null || to is null || Rule(jointAbove) is not { } above)
        {
            return null;
        }

        return frame =>
        {
            if (above(frame) is { } centre && marker(frame) is { } position && to(frame) - from(frame) is { } outward)
            {
                return JointCentres.Chord(centre, position, outward, widthPerLength);
            }

            return null;
        };
    }

    private MarkerRule? Functional(Side side, MarkerRole upper, MarkerRole lower, MarkerRule midline)
    {
        if (Points(_set, upper, side) is not { } above || Points(_set, lower, side) is not { } below)
        {
            return null;
        }

        var rule = FunctionalJoint.Fit(
            new MarkerCluster(above, _worn.UnitM),
            new MarkerCluster(below, _worn.UnitM),
            midline,
            _worn.Sample
        );
        HasFunctionalJoint |= rule is not null;
        return rule;
    }

    private MarkerRule? Landmark(MarkerRole role, Side side) => Middle(Points(_set, role, side));

    private int[]? Points(MarkerSet set, MarkerRole role, Side side) =>
        set.Choices(role, side).Select(_worn.FindAll).FirstOrDefault(points => points is not null);

    private MarkerRule? Middle(int[]? points) => points is null ? null : new MarkerCluster(points, _worn.UnitM).MiddleM;
}
