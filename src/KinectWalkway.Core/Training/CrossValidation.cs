using KinectWalkway.Core.Reasons;

namespace KinectWalkway.Core.Training;

internal static class CrossValidation
{
    /// <summary>Scores each trial with a model that was fitted without any trial of its subject.</summary>
    public static IReadOnlyList<TrialScore> Score(string method, IReadOnlyList<LabelledTrial> trials, int folds)
    {
        var subjects = trials.Select(trial => trial.Subject).Distinct().Order(StringComparer.Ordinal).ToList();
        if (subjects.Count < 2)
        {
            throw new BadInputException(ReasonCodes.TooFewSubjects);
        }

        return
        [
            .. trials
                .GroupBy(trial => subjects.IndexOf(trial.Subject) % folds)
                .SelectMany(heldOut =>
                {
                    var model = Trainer.Fit(method, [.. trials.Except(heldOut)], "cross-validation");
                    return heldOut.Select(trial => TrialScore.Of(trial, model));
                }),
        ];
    }
}
