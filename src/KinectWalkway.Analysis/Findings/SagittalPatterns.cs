using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Core.Skeletons;
using static KinectWalkway.Analysis.Wording;

namespace KinectWalkway.Analysis.Findings;

/// <summary>Rodda and Graham's names for how a leg's knee and ankle go together in stance.</summary>
/// <remarks>They need a measured ankle. No name is given where either joint is borderline.</remarks>
internal static class SagittalPatterns
{
    /// <param name="signs">All that was not plainly absent.</param>
    public static Finding? Of(GaitAnalysis gait, Side side, IReadOnlyList<Finding> signs)
    {
        Outcome? OutcomeOf(Sign sign) =>
            signs.FirstOrDefault(one => one.Code == sign.Code && one.Side == side)?.Outcome;

        var equinus = OutcomeOf(SignCatalogue.Equinus);
        var overFlexed = OutcomeOf(SignCatalogue.ExcessDorsiflexion);
        var crouch = OutcomeOf(SignCatalogue.Crouch);
        var bentAtStrike = OutcomeOf(SignCatalogue.BentKnee);
        var name = (equinus, overFlexed, crouch, bentAtStrike) switch
        {
            (Outcome.Found, _, Outcome.Found, _) or (Outcome.Found, _, _, Outcome.Found) => "jump",
            (Outcome.Found, _, null, null) => "true equinus",
            (_, Outcome.Found, Outcome.Found, _) => "crouch",
            (null, null, Outcome.Found, _) => "apparent equinus",
            _ => null,
        };
        if (name is null)
        {
            return null;
        }

        var knee = gait.Find(CurveMeasures.LeastStanceKnee.Key, side)!;
        var ankle = gait.Find(CurveMeasures.PeakStanceDorsiflexion.Key, side)!;
        var figures = $"knee {Amount(knee)}, ankle {Amount(ankle)}";
        var pattern = $"the pattern that Rodda and Graham call “{name}”";
        return new Finding(
            $"pattern_{name.Replace(' ', '_')}",
            side,
            Outcome.Found,
            $"In stance, the {side.Word()} leg has {pattern} ({figures})."
        )
        {
            Subject = "sagittal pattern",
            Figures = [knee, ankle],
            Shared = new SharedSentence($"In stance, both legs have {pattern}", figures, "."),
        };
    }
}
