using KinectWalkway.Agent.Settings;
using KinectWalkway.Cli.Live;
using KinectWalkway.Cli.Watching;
using KinectWalkway.Core.Timing;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Server;
using KinectWalkway.Server.Publishing;
using KinectWalkway.Web.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace KinectWalkway.Cli.Demo;

/// <summary>A server, an agent process for each sensor and a subscriber, all on loopback.</summary>
internal sealed class DemoRun(
    DemoScenario scenario,
    ServerSettings settings,
    string scratchFolder,
    int? walks,
    bool json
)
{
    /// <summary>One computer runs everything and may be busy, so a sensor is given longer than in a clinic.</summary>
    private const double WaitBudgetS = 0.5;

    private const double LiveLimitS = 3;
    private const long LeadUs = 500_000;

    private static readonly TimeSpan DrainTimeout = TimeSpan.FromSeconds(5);

    public async Task RunAsync(CancellationToken interrupted)
    {
        var calibrationFile = Path.Combine(scratchFolder, UsualNames.Calibration);
        CalibrationFile.Write(calibrationFile, scenario.Calibration);
        await using var server = await WalkwayServer.StartAsync(
            settings with
            {
                Calibration = calibrationFile,
                WaitBudgetS = WaitBudgetS,
                LiveLimitS = LiveLimitS,
            },
            TimeProvider.System,
            builder =>
            {
                ServiceHosting.Configure(builder, settings.LogFormat, LogLevel.Error);
                builder.AddConsole(new ConsoleOptions(IsDemo: true));
            },
            ConsoleHosting.MapConsole,
            isDemo: true
        );
        var publisher = server.Services.GetRequiredService<Publisher>();
        Console.Error.WriteLine(
            $"Demo of a {scenario.Title}. Console: {server.WebAddress} Subscribers: {server.GrpcAddress}"
        );

        var walksSeen = 0;
        bool EndsLastWalk(Wire.SubscribeResponse message)
        {
            if (message.WalkEnded is null)
            {
                return false;
            }

            walksSeen++;
            return walksSeen == walks;
        }

        var watcher = new Watcher(
            new ClientSettings { Server = $"{server.GrpcAddress}" },
            Watcher.ViewFor(json, $"demo of a {scenario.Title}, console at {server.WebAddress}")
        )
        {
            ReportsLink = false,
        };
        using var watched = new CancellationTokenSource();
        using var played = CancellationTokenSource.CreateLinkedTokenSource(interrupted);
        var watching = watcher.RunAsync(publisher.LastSequence, EndsLastWalk, watched.Token);
        try
        {
            var playing = PlayAsync(server.GrpcAddress, publisher, played.Token);
            await Task.WhenAny(playing, watching, server.Stopped);
            await played.CancelAsync();
            await playing;
        }
        catch (OperationCanceledException)
        {
            // Interrupted, or enough walks were seen.
        }
        finally
        {
            server.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
            await server.Stopped.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            watched.CancelAfter(DrainTimeout);
            await Task.WhenAny(watching, watcher.CatchUpAsync(publisher.LastSequence, watched.Token));
            await watched.CancelAsync();
            await watching;
        }
    }

    private async Task PlayAsync(Uri server, Publisher publisher, CancellationToken cancellation)
    {
        await using var agents = new AgentProcesses();
        foreach (var (sensorId, source) in scenario.Agents)
        {
            var spool = Path.Combine(scratchFolder, "spool", SensorFileName.Of(sensorId));
            agents.Start(sensorId, ["--server", $"{server}", "--spool", spool, .. source]);
        }

        var finished = agents.WaitAsync(cancellation);
        var streaming = publisher
            .Health.ReadAsync(cancellation)
            .FirstAsync(health => health.Sensors.All(sensor => sensor.RateHz > 0), cancellation)
            .AsTask();
        var first = await Task.WhenAny(streaming, finished);
        await first;

        var nowUs = SteadyClock.UnixMicroseconds(TimeProvider.System.GetUtcNow());
        agents.Play(nowUs + LeadUs - scenario.Start.Microseconds);
        await finished;

        // A recording is over in seconds, and somebody at a terminal has yet to look at it in the console.
        if (!json && walks is null && !Console.IsOutputRedirected)
        {
            await Task.Delay(Timeout.InfiniteTimeSpan, cancellation);
        }
    }
}
