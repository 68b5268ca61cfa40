using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Detection.Paper;

namespace KinectWalkway.Reports.Text;

/// <summary>What a detector was fitted on, and how well.</summary>
public static class ModelText
{
    public static void Write(TextWriter output, DetectorModel model)
    {
        var (_, trialCount, subjects, strikes, toeOffs) = model.FittedOn;
        output.WriteLine(
            $"Fitted the {model.Method} model on {strikes} strikes and {toeOffs} toe-offs "
                + $"in {trialCount} trials of {subjects} subjects."
        );
        if (model is PaperModel paper)
        {
            var distances = paper.Features.Select(source => source.KolmogorovSmirnov).ToList();
            output.WriteLine(
                $"The Kolmogorov-Smirnov distances of its Fréchet fits run from {distances.Min():0.00} to "
                    + $"{distances.Max():0.00}; each is in the file."
            );
        }
    }
}
