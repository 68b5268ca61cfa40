using KinectWalkway.Core.Steps;

namespace KinectWalkway.Core.Verdicts;

/// <summary>What a walk's own events and steps say about its worth.</summary>
public static class StepReasons
{
    /// <summary>Two on each side.</summary>
    public const int StepsForFirmFigures = 4;

    private const int StepsForAnyFigure = 2;

    /// <summary>
    /// Where more of the steps than this did not happen as they were timed, the rest are right only by chance.
    /// </summary>
    private const double MaxFalseShare = 1 / 3.0;

    /// <summary>One step in 25 may be left out without a doubt about the others.</summary>
    private const double HarmlessShare = 0.04;

    /// <summary>A walker who holds a line strays by less than this from one stride to another.</summary>
    private const double BendDeg = 30;

    public static IEnumerable<VerdictReason> Of(Walk walk)
    {
        var agreement = new StepAgreement(walk.Frames, walk.Steps, walk.Direction);
        var timed = walk.Steps.Where(step => step.TimeS is not null).ToList();
        VerdictReason?[] reasons =
        [
            TooFew(walk.Summary.StepsUsed),
            Mistimed(walk, agreement, timed),
            Paused(walk) ?? Uneven(walk, agreement, timed),
            Bent(walk),
        ];
        return reasons.OfType<VerdictReason>().Select(reason => reason with { Basis = ReasonBasis.Events });
    }

    private static VerdictReason? TooFew(int steps)
    {
        if (steps >= StepsForFirmFigures)
        {
            return null;
        }

        var count = steps == 1 ? "1 steady step was" : $"{steps} steady steps were";
        var quality = steps < StepsForAnyFigure ? Quality.Unusable : Quality.Doubtful;
        return new VerdictReason(quality, $"Only {count} measured; {StepsForFirmFigures} are needed.");
    }

    private static VerdictReason? Mistimed(Walk walk, StepAgreement agreement, List<Step> timed)
    {
        // The first and last step are often a start and a stop, which need agree with nothing.
        var mistimed = timed.Skip(1).SkipLast(1).Count(step => !agreement.MatchesTravel(step));
        if (mistimed == 0)
        {
            return null;
        }

        return new VerdictReason(
            mistimed > MaxFalseShare * timed.Count ? Quality.Unusable : WithStepsLeftOut(mistimed, timed.Count),
            $"In {mistimed} of {timed.Count} steps the feet and the pelvis did not travel as the events say, "
                + "so events were missed or invented. Those steps are left out."
        );
    }

    private static VerdictReason? Uneven(Walk walk, StepAgreement agreement, List<Step> timed)
    {
        var uneven = timed.Count(step =>
            walk.Summary.Spans(step.Time) && agreement.MatchesTravel(step) && !agreement.KeepsRhythm(step)
        );
        if (uneven == 0)
        {
            return null;
        }

        return new VerdictReason(
            WithStepsLeftOut(uneven, timed.Count),
            $"{uneven} of {timed.Count} steps took far more or less time than the others of the same foot, "
                + "and are left out."
        );
    }

    private static Quality WithStepsLeftOut(int leftOut, int steps) =>
        leftOut > HarmlessShare * steps ? Quality.Doubtful : Quality.Good;

    private static VerdictReason? Paused(Walk walk)
    {
        if (!Pauses.Within(walk, walk.Start, walk.End))
        {
            return null;
        }

        return new VerdictReason(
            Quality.Doubtful,
            "The walker paused on the way. The steps around the pause are left out."
        );
    }

    private static VerdictReason? Bent(Walk walk)
    {
        var bendDeg = PelvisPath.BendDeg(walk.Frames, walk.Steps.Where(step => step.IsSteady));
        if (bendDeg > BendDeg)
        {
            return new VerdictReason(
                Quality.Doubtful,
                $"The path bends by {bendDeg:0}°, which changes step lengths and joint angles."
            );
        }

        return null;
    }
}
