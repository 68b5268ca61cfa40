using KinectWalkway.Cli.Output;
using KinectWalkway.Formats.Tables;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace KinectWalkway.Cli.Watching;

/// <summary>The operator's console in a terminal.</summary>
internal sealed class Dashboard(string title) : IWatchView
{
    private const int KeptLines = 100;

    /// <summary>The lines of the screen that are neither sensors, alarms nor the log.</summary>
    private const int FixedLines = 15;

    private const int PhasesPerLine = 2;
    private const int LinesPerAlarm = 3;
    private const int MinLogLines = 3;
    private const int MinStripWidth = 10;

    private static readonly TimeSpan RedrawInterval = TimeSpan.FromMilliseconds(100);
    private static readonly Wire.Phase[] Phases = [.. Enum.GetValues<Wire.Phase>().Skip(1)];

    private readonly Queue<string> _log = new();
    private readonly WalkSoFar _walk = new();
    private readonly WalkwayStrip _strip = new();
    private Wire.WatchHealthResponse _health = new();
    private Wire.WatchScenesResponse _scene = new();
    private string? _linkFault;

    public bool WantsScenes => true;

    public void Show(Wire.SubscribeResponse message)
    {
        _walk.Add(message);
        if (message.Line() is { } line)
        {
            var side = message.Event?.Side ?? message.Step?.Side;
            var style = side switch
            {
                Wire.Side.Left => "orange1",
                Wire.Side.Right => "deepskyblue1",
                _ => message.Phase is null ? "bold" : "grey",
            };
            foreach (var (i, part) in line.Text.Split(". ").Index())
            {
                var time = i == 0 ? WireWords.ClockTime(line.TimeUs, _health.UtcOffsetUs) : "";
                _log.Enqueue($"[grey]{time, 12}[/]  [{style}]{Markup.Escape(part)}[/]");
            }
        }

        while (_log.Count > KeptLines)
        {
            _log.Dequeue();
        }
    }

    public void Show(Wire.WatchHealthResponse health)
    {
        _health = health;
        _linkFault = null;
    }

    public void Show(Wire.WatchScenesResponse scene) => _scene = scene;

    public void ShowLinkFault(string text)
    {
        _health = new();
        _scene = new();
        _linkFault = text;
    }

    public Task DrawAsync(Lock gate, CancellationToken cancellation) =>
        AnsiConsole
            .Live(Text.Empty)
            .Overflow(VerticalOverflow.Crop)
            .StartAsync(async display =>
            {
                do
                {
                    await Task.Delay(RedrawInterval, cancellation)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    IRenderable screen;
                    lock (gate)
                    {
                        screen = Screen(AnsiConsole.Profile.Width, AnsiConsole.Profile.Height);
                    }

                    display.UpdateTarget(screen);
                } while (!cancellation.IsCancellationRequested);
            });

    public IRenderable Screen(int width, int height)
    {
        var alarms = Alarms();
        var troubleLines = LinesPerAlarm * (alarms.Length + _health.Warnings.Count);
        var freeLines = height - FixedLines - _health.Sensors.Count - troubleLines;
        var logLines = Math.Max(MinLogLines, freeLines);
        return new Rows([
            new Rule($"KinectWalkway: {Markup.Escape(title)}").LeftJustified(),
            .. alarms.Select(alarm => new Markup($"[white on red]{Markup.Escape(alarm)}[/]")),
            .. _health.Warnings.Select(warning => new Markup($"[black on yellow]{Markup.Escape(warning)}[/]")),
            Sensors(),
            new Markup(_strip.Draw(_scene.People, _walk.Steps, Math.Max(width - 1, MinStripWidth))),
            new Markup($"{State()}  [bold]{_walk.Figures()}[/]"),
            .. Phases.Chunk(PhasesPerLine).Select(line => new Markup(string.Join("  ", line.Select(PhaseTile)))),
            new Rule("[grey]Ctrl-C ends[/]").RightJustified().RuleStyle("grey"),
            new Markup(string.Join('\n', _log.TakeLast(logLines))),
        ]);
    }

    private string[] Alarms()
    {
        if (_linkFault is not null)
        {
            return [_linkFault];
        }

        return [.. _health.Alarms, .. _health.Sensors.Select(sensor => sensor.FaultText()).OfType<string>()];
    }

    private bool IsReady() => _health.Alarms.Count == 0 && _health.Sensors.All(sensor => sensor.IsStreaming());

    private string State() =>
        _walk switch
        {
            _ when !_health.Sensors.Any(sensor => sensor.RateHz > 0) => "[black on yellow] NO SENSORS [/]",
            { IsWalking: true } => "[black on green] WALKING [/]",
            _ when !IsReady() => "[white on red] NOT READY [/]",
            { Summary: { } last } => $"[invert] READY [/]  last walk {last.Verdict.Quality.Word()}:",
            _ => "[invert] READY [/]",
        };

    private string PhaseTile(Wire.Phase phase)
    {
        var style = phase == _scene.Phase ? "invert bold" : "default";
        var durationMs = _walk.DurationS(phase) is { } durationS ? $"{durationS * 1e3:0}" : "-";
        return $"[{style}] {phase.Words(), -21} {durationMs, 4} ms [/]";
    }

    private Table Sensors()
    {
        var table = new Table().SimpleBorder().AddColumns("Sensor", "State");
        string[] figureHeadings = ["Rate", "Clock ±", "Lag", "Lost", "Late", "Dropped"];
        foreach (var heading in figureHeadings)
        {
            table.AddColumn(new TableColumn(heading).RightAligned());
        }

        foreach (var sensor in _health.Sensors)
        {
            var isLive = sensor is { Connected: true, RateHz: > 0 };
            table.AddRow(
                Markup.Escape(sensor.SensorId),
                $"[{(sensor.IsStreaming() ? "green" : "yellow")}]{Markup.Escape(sensor.State())}[/]",
                isLive ? $"{sensor.RateHz:0} Hz" : "-",
                sensor.Connected ? $"{sensor.ClockBoundMs:0.0} ms" : "-",
                isLive ? $"{Math.Max(0, sensor.LagMs):0} ms" : "-",
                $"{sensor.LostFrames}",
                $"{sensor.LateFrames}",
                $"{sensor.DroppedFrames}"
            );
        }

        return table;
    }
}
