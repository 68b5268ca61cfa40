using KinectWalkway.Core;

namespace KinectWalkway.Simulation.Walkers;

/// <summary>A sign of cerebral palsy that a walker can have, from mild to severe.</summary>
/// <remarks>
/// A style's angles are wishes, which the floor and the other leg overrule in part. So the amount of the sign is found
/// by bisection, until this walker's true figure at this speed is the severity that was asked for.
/// </remarks>
/// <param name="UsualDeg">Null where the gait's own style has the sign already.</param>
/// <param name="Styled">The style with an amount of the sign, from 0 to 1, in its affected leg or its trunk.</param>
/// <param name="SeverityDeg">Of a cycle of the affected leg. It rises with the amount.</param>
internal sealed record Sign(
    double MildDeg,
    double? UsualDeg,
    double SevereDeg,
    Func<GaitStyle, float, GaitStyle> Styled,
    Func<TrueCycle, double> SeverityDeg
)
{
    private const int Bisections = 12;
    private const double ToleranceDeg = 1;

    /// <summary>Enough for a steady cycle of each leg.</summary>
    private const int TrialStrides = 5;

    private Legs UsualLegs { get; init; }

    /// <summary>Whether the severity counts from the same walker without the sign.</summary>
    private bool IsRelative { get; init; }

    private enum Legs
    {
        One,
        Both,
        AlwaysBoth,
    }

    public static Sign? Of(GaitKind gait) =>
        gait switch
        {
            GaitKind.Crouched => new(10, null, 50, Crouch, cycle => cycle.LeastStanceKneeDeg)
            {
                UsualLegs = Legs.AlwaysBoth,
            },
            GaitKind.Jump => new(0, 10, 25, Jump, cycle => -cycle.PeakStanceDorsiflexionDeg) { UsualLegs = Legs.Both },
            GaitKind.Equinus => new(0, 15, 30, Equinus, cycle => -cycle.PeakStanceDorsiflexionDeg)
            {
                UsualLegs = Legs.Both,
            },
            GaitKind.StiffKnee => new(5, 25, 35, StiffKnee, cycle => -cycle.PeakKneeFlexionDeg) { IsRelative = true },
            GaitKind.Hyperextension => new(5, 15, 30, Hyperextension, cycle => -cycle.LeastStanceKneeDeg),
            GaitKind.TrunkSway => new(5, 15, 40, TrunkSway, cycle => cycle.TrunkSwayDeg),
            _ => null,
        };

    /// <summary>Where no severity is asked for and the pace does not allow the usual one, the nearest is given.</summary>
    public Walker Give(Walker walker, SimulationOptions options)
    {
        if ((options.SeverityDeg ?? UsualDeg) is not { } wantedDeg)
        {
            return walker;
        }

        var isBilateral =
            options.IsBilateral
            || UsualLegs == Legs.AlwaysBoth
            || (UsualLegs == Legs.Both && options.AffectedSide is null);
        Walker With(float amount)
        {
            var style = Styled(walker.Style, amount);
            return walker with { Style = isBilateral ? style with { Other = style.Affected } : style };
        }

        var zeroDeg = IsRelative ? TrialDeg(With(0)) : 0;
        var (low, high) = (0f, 1f);
        for (var i = 0; i < Bisections; i++)
        {
            var middle = (low + high) / 2;
            var isTooMild = TrialDeg(With(middle)) - zeroDeg < wantedDeg;
            (low, high) = isTooMild ? (middle, high) : (low, middle);
        }

        var reachedDeg = TrialDeg(With(high)) - zeroDeg;
        if (options.SeverityDeg is not null && Math.Abs(reachedDeg - wantedDeg) > ToleranceDeg)
        {
            throw new BadInputException(
                $"At {walker.SpeedMPerS:0.00} m/s this walker cannot have a severity of {wantedDeg}°. "
                    + $"The nearest is {reachedDeg:0}°."
            );
        }

        return With(high);
    }

    private static GaitStyle Crouch(GaitStyle style, float amount) =>
        style with
        {
            Affected = style.Affected with { LeastKneeFlexionDeg = float.Lerp(2, 60, amount) },
        };

    /// <summary>A foot that points down is lifted higher, so the knee bends about as far as a typical one.</summary>
    private static GaitStyle Equinus(GaitStyle style, float amount)
    {
        var pitchDeg = float.Lerp(0, -55, amount);
        var limb = style.Affected with
        {
            LandingPitchDeg = pitchDeg - 4,
            MidStancePitchDeg = pitchDeg,
            PushOffPitchDeg = float.Lerp(-62, -92, amount),
            EarlyHeelRise = 0.8f,
            LandingSkid = 0,
            LoadingFlexionDeg = 8,
            Clearance = float.Lerp(1.1f, 2.6f, amount),
        };
        return style with { Affected = limb };
    }

    private static GaitStyle Jump(GaitStyle style, float amount)
    {
        var limb = Equinus(style, amount).Affected;
        limb = limb with
        {
            LandingPitchDeg = limb.MidStancePitchDeg,
            LeastKneeFlexionDeg = 22,
            LoadingFlexionDeg = 16,
            SwingFlexion = 0.7f,
            ElbowFlexionDeg = 55,
        };
        return style with { Affected = limb };
    }

    /// <summary>A leg that does not shorten is lifted by its hip, and swung low and outward.</summary>
    private static GaitStyle StiffKnee(GaitStyle style, float amount)
    {
        var typical = style.Affected;
        var limb = typical with
        {
            LandingPitchDeg = float.Lerp(typical.LandingPitchDeg, 12, amount),
            PushOffPitchDeg = float.Lerp(typical.PushOffPitchDeg, -22, amount),
            LoadingFlexionDeg = float.Lerp(typical.LoadingFlexionDeg, 4, amount),
            SwingFlexion = float.Lerp(1, 0.3f, amount),
            Clearance = float.Lerp(1, 0.3f, amount),
            HipHike = 0.05f * amount,
            Circumduction = 0.22f * amount,
        };
        return style with { Affected = limb };
    }

    private static GaitStyle Hyperextension(GaitStyle style, float amount) =>
        style with
        {
            Affected = style.Affected with { LandingPitchDeg = 10, LoadingFlexionDeg = 3, RecurvatumDeg = 40 * amount },
        };

    private static GaitStyle TrunkSway(GaitStyle style, float amount) => style with { TrunkSwayDeg = 30 * amount };

    private double TrialDeg(Walker walker)
    {
        var even = walker with { Variability = 0 };
        var footwork = new Footwork(even, default, startS: 0, SeededRandom.For(0, "trial"));
        footwork.Walk(TrialStrides * even.StrideLengthM, isMeasured: true);
        var motion = footwork.ToMotion();
        var cycles = TrueCycle.Steady(even, motion.Footfalls, timeS => motion.At(timeS));
        return SeverityDeg(cycles.First(cycle => cycle.Side == even.Style.AffectedSide));
    }
}
