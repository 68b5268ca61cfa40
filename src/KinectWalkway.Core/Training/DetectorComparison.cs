using KinectWalkway.Core.Detection;

namespace KinectWalkway.Core.Training;

/// <summary>Scores several detectors on the same trials, with Zeni's offline rule last.</summary>
public static class DetectorComparison
{
    /// <param name="folds">Each model's method is also cross-validated in this many folds; 0 for none.</param>
    /// <param name="onScoring">Called with each model's name before it is scored.</param>
    /// <param name="onNoFolds">Told why the trials are too few to cross-validate. Without it that is a refusal.</param>
    public static List<(string Name, Accuracy Accuracy)> Score(
        IEnumerable<(string Name, DetectorModel Model)> models,
        IReadOnlyList<LabelledTrial> trials,
        int folds,
        Action<string> onScoring,
        Action<BadInputException>? onNoFolds = null
    )
    {
        var results = new List<(string, Accuracy)>();
        foreach (var (name, model) in models)
        {
            onScoring(name);
            results.Add((name, new Accuracy([.. trials.Select(trial => TrialScore.Of(trial, model))])));
            try
            {
                if (folds > 0)
                {
                    var crossValidated = new Accuracy(CrossValidation.Score(model.Method, trials, folds));
                    results.Add(($"{model.Method}, cross-validated", crossValidated));
                }
            }
            catch (BadInputException tooFew) when (onNoFolds is not null)
            {
                onNoFolds(tooFew);
                folds = 0;
            }
        }

        results.Add(("Zeni, offline", new Accuracy([.. trials.Select(TrialScore.OfZeni)])));
        return results;
    }
}
