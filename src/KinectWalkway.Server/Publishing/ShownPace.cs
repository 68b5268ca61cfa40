using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Server.Publishing;

/// <summary>
/// The speed and cadence that a person may be shown, in the terminal and the console alike. Null where there is none.
/// </summary>
public readonly record struct ShownPace(double? SpeedMPerS, double? CadencePerMin)
{
    /// <summary>Two strides, so that a limp does not make the figures swing.</summary>
    private const int RunningSteps = 4;

    /// <summary>Of the newest steps of a walk under way, as long as half of them are of each foot.</summary>
    public static ShownPace SoFar(IEnumerable<Step> steps)
    {
        var recent = steps
            .Where(step => step is { LengthM: not null, TimeS: not null })
            .TakeLast(RunningSteps)
            .ToList();
        if (recent.Count < RunningSteps || recent.Count(step => step.Side == Side.Left) != RunningSteps / 2)
        {
            return default;
        }

        var timeS = recent.Sum(step => step.TimeS);
        return new(recent.Sum(step => step.LengthM) / timeS, 60 * recent.Count / timeS);
    }
}
