using KinectWalkway.Cli.Output;

namespace KinectWalkway.Cli.Watching;

/// <summary>The running figures of the walk in hand, and then those of its summary.</summary>
internal sealed class WalkSoFar
{
    /// <summary>Two strides, so that a limp does not make the figures swing.</summary>
    private const int RunningSteps = 4;

    private readonly List<Wire.Step> _steps = [];
    private readonly Dictionary<Wire.Phase, double> _durationsS = [];

    public bool IsWalking { get; private set; }

    public Wire.WalkSummary? Summary { get; private set; }

    public IReadOnlyList<Wire.Step> Steps => _steps;

    public double? DurationS(Wire.Phase phase) => _durationsS.TryGetValue(phase, out var durationS) ? durationS : null;

    public string Figures()
    {
        var recent = _steps.Where(step => step.HasLengthM && step.HasStepTimeS).TakeLast(RunningSteps).ToList();
        var timeS = recent.Sum(step => step.StepTimeS);
        return Summary?.Figures() ?? (recent.Count < 2 ? "" : $"{recent.Sum(step => step.LengthM) / timeS:0.00} m/s, {60 * recent.Count / timeS:0} steps/min");
    }

    public void Add(Wire.SubscribeResponse message)
    {
        if (message.WalkStarted is not null)
        {
            _steps.Clear();
            _durationsS.Clear();
        }
        else if (message.Step is { } step)
        {
            _steps.Add(step);
        }
        else if (message.Phase is { } phase)
        {
            _durationsS[phase.Phase] = phase.DurationS;
        }

        if (message.WalkId.Length > 0)
        {
            IsWalking = message.WalkEnded is null;
            Summary = message.WalkEnded?.Summary;
        }
    }
}
