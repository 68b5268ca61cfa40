using KinectWalkway.Cli.Output;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Server.Publishing;

namespace KinectWalkway.Cli.Watching;

/// <summary>The running figures of the walk in hand, and then those of its summary.</summary>
internal sealed class WalkSoFar
{
    private readonly List<Wire.Step> _steps = [];
    private readonly Dictionary<Wire.Phase, double> _durationsS = [];

    public bool IsWalking { get; private set; }

    public Wire.WalkSummary? Summary { get; private set; }

    public IReadOnlyList<Wire.Step> Steps => _steps;

    public double? DurationS(Wire.Phase phase) => _durationsS.TryGetValue(phase, out var durationS) ? durationS : null;

    public string Figures() =>
        Summary?.Figures() ?? ShownPace.SoFar(_steps.Select(step => step.ToCore())).Figures() ?? "";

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
