using System.CommandLine;
using KinectWalkway.Agent.Settings;
using KinectWalkway.Agent.Sources;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Output;
using KinectWalkway.Cli.Settings;
using KinectWalkway.Cli.Simulation;
using KinectWalkway.Core;
using KinectWalkway.Core.Timing;
using KinectWalkway.Simulation;
using Microsoft.Extensions.Logging;

namespace KinectWalkway.Cli.Live;

/// <summary>The flags that choose an agent's source, and the source and clock that they mean.</summary>
internal sealed class SourceFlags
{
    /// <summary>The year 2286.</summary>
    private const double LatestUnixS = 1e10;

    private readonly KinectFlag _kinect;
    private readonly Flag<string> _mkv = new(
        "--mkv",
        "FILE",
        "Track an Azure Kinect recording, then play it at its recorded pace."
    );
    private readonly Flag<string> _replay = new("--replay", "FILE", "Play a skeleton table at its recorded pace.");
    private readonly Option<double?> _rate = CommonFlags.Rate();
    private readonly Flag<double?> _startAt = new(
        "--start-at",
        "UNIX_S",
        "When time 0 plays, so that agents play one walk together."
    );
    private readonly Option<bool> _simulate = new("--simulate") { Description = "Be one of the simulator's sensors." };
    private readonly Flag<int?> _walks = new("--walks", "N", "End the simulation after this many walks.");
    private readonly SimulationFlags _simulation = new();

    public SourceFlags(Command verb)
    {
        _kinect = new KinectFlag(verb, "Capture from");
        verb.AddOptions(_mkv, _replay, _rate, _startAt, _simulate, _walks);
        _simulation.AddTo(verb);
    }

    /// <param name="givenZeroUs">When time 0 plays, where a supervisor tells it later.</param>
    public AgentInput Open(
        ParseResult parsed,
        AgentSettings settings,
        string sensorId,
        Task<long>? givenZeroUs,
        ILogger logger
    )
    {
        var startAtUs = ReadStartAtUs(parsed);
        var zeroUs = givenZeroUs ?? startAtUs;
        var replay = parsed.GetValue(_replay);
        var mkv = parsed.GetValue(_mkv);
        var simulate = parsed.GetValue(_simulate);
        bool[] sources = [replay is not null, mkv is not null, simulate, _kinect.IsGiven(parsed)];
        if (sources.Count(isGiven => isGiven) != 1)
        {
            throw new BadInputException(
                "Give the agent one source: --kinect, --kinect-v2, --mkv FILE, --replay FILE or --simulate."
            );
        }

        if (replay is not null)
        {
            return AgentInput.Replay(replay, parsed.GetValue(_rate), zeroUs, Terminal.WarnOnConsole);
        }

        if (simulate)
        {
            return Simulate(_simulation.Read(parsed) with { Passes = parsed.GetValue(_walks) }, sensorId, zeroUs);
        }

        if (_kinect.ChoosesV2(parsed, settings))
        {
            return AgentInput.KinectV2(settings.SdkFolder, Terminal.WarnOnConsole);
        }

        var options = _kinect.Options(parsed, settings);
        if (mkv is not null)
        {
            return AgentInput.Mkv(mkv, settings.SdkFolder, options, zeroUs, logger, Terminal.WarnOnConsole);
        }

        return AgentInput.Kinect(settings.SdkFolder, options, logger);
    }

    /// <summary>Joined here, so that neither the agent nor the simulator depends on the other.</summary>
    private static AgentInput Simulate(SimulationOptions options, string sensorId, Task<long>? zeroUs)
    {
        var simulation = new SimulatedWalkway(options);
        var skew = simulation.Clock(sensorId);
        var clock = new AgentClock(TimeProvider.System, skew.OffsetS, skew.DriftPpm);
        if (zeroUs is null && options.Passes is null)
        {
            // The endless walk began in 1970, so agents that start at any time see the same walker.
            var framesFromNow = simulation.Frames(sensorId, clock.UnixNowUs / 1e6);
            return new AgentInput(new PacedSource(framesFromNow, Task.FromResult(0L)), clock);
        }

        var frames = simulation.Frames(sensorId);
        zeroUs ??= Task.FromResult(clock.UnixNowUs + AgentInput.LeadUs);
        return new AgentInput(new PacedSource(frames, zeroUs), clock);
    }

    private Task<long>? ReadStartAtUs(ParseResult parsed)
    {
        if (parsed.GetValue(_startAt) is not { } unixS)
        {
            return null;
        }

        var isPlausible = Math.Abs(unixS) < LatestUnixS;
        if (!isPlausible)
        {
            throw new BadInputException($"--start-at is in seconds since 1970, as from 'date +%s'; {unixS} is not.");
        }

        return Task.FromResult(WalkwayTime.FromSeconds(unixS).Microseconds);
    }
}
