using System.CommandLine;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Settings;
using KinectWalkway.Cli.Simulation;
using KinectWalkway.Core;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Text;
using KinectWalkway.Server;

namespace KinectWalkway.Cli.Demo;

internal sealed class DemoVerb
{
    private readonly Flag<string> _recording = new(
        "--recording",
        "DIR",
        "Play this folder's tables in place of the simulator."
    );
    private readonly Flag<string> _sensors = new("--sensors", "k1,k3,k5", "The sensors to use. Without it, all.");
    private readonly Flag<string> _calibration = new("--calibration", "FILE", "Where the sensors stand.");
    private readonly Flag<int?> _walks = new("--walks", "N", "End after this many walks.");
    private readonly Option<bool> _json = new("--json")
    {
        Description = "Print one JSON object a line, and use free ports.",
    };
    private readonly Flag<string> _data = new(
        "--data",
        "DIR",
        "Keep the walks in this folder. Without it, nothing is kept."
    );
    private readonly Flag<string> _model = new("--model", "default|paper|FILE", "The event detector.");
    private readonly Flag<string> _grpcPort = new("--grpc-port", "PORT", "5201 unless told.");
    private readonly Flag<string> _webPort = new("--web-port", "PORT", "5200 unless told.");
    private readonly SimulationFlags _simulation = new();
    private readonly Option[] _simulationFlags;

    private DemoVerb(Command verb)
    {
        Option[] own = [_recording, _sensors, _calibration, _walks, _json, _data, _model, _grpcPort, _webPort];
        verb.AddOptions(own);
        _simulation.AddTo(verb);
        _simulationFlags = [.. verb.Options.Except(own)];
    }

    public static Command Create()
    {
        var verb = Verb.Create(
            "demo",
            "Runs a whole walkway on this computer, with a simulated walker or a recording.",
            "walkway demo --gait hemiplegic --walks 2"
        );
        verb.SetAction(new DemoVerb(verb).RunAsync);
        return verb;
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken interrupted)
    {
        var scenario = ReadScenario(parsed);
        var scratch = Directory.CreateTempSubdirectory("walkway-demo-");
        try
        {
            var settings = ReadSettings(parsed, scratch.FullName);
            var run = new DemoRun(
                scenario,
                settings,
                scratch.FullName,
                parsed.GetValue(_walks),
                parsed.GetValue(_json)
            );
            await run.RunAsync(interrupted);
            if (interrupted.IsCancellationRequested)
            {
                var kept = parsed.GetValue(_data) is { } folder ? $"Its walks are in {folder}." : "Nothing was kept.";
                await Console.Error.WriteLineAsync($"The demo has stopped. {kept}");
            }
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private ServerSettings ReadSettings(ParseResult parsed, string scratchFolder)
    {
        List<(string Key, string Flag, string Text)> flags = [];
        void Add(string key, Option<string> flag, string? fallback)
        {
            if ((parsed.GetValue(flag) ?? fallback) is { } text)
            {
                flags.Add((key, flag.Name, text));
            }
        }

        var freePort = parsed.GetValue(_json) ? "0" : null;
        Add("data", _data, scratchFolder);
        Add("model", _model, fallback: null);
        Add("grpc_port", _grpcPort, freePort);
        Add("web_port", _webPort, freePort);

        // A clinic's settings in the environment are not read: a demo must never write into its record.
        return SettingsReader.Read<ServerSettings>(file: null, new Dictionary<string, string>(), flags);
    }

    private DemoScenario ReadScenario(ParseResult parsed)
    {
        var walks = parsed.GetValue(_walks);
        var calibration = parsed.GetValue(_calibration);
        var sensorIds = CommaList.Split(parsed.GetValue(_sensors));
        if (walks < 1)
        {
            throw new BadInputException($"--walks must be at least 1, not {walks}.");
        }

        if (parsed.GetValue(_recording) is { } folder)
        {
            if (calibration is null)
            {
                throw new BadInputException("--recording needs --calibration.");
            }

            return DemoScenario.OfRecording(folder, sensorIds, CalibrationFile.Read(calibration));
        }

        var options = _simulation.Read(parsed) with { Passes = walks };
        List<string> flags = walks is null ? [] : ["--walks", $"{walks}"];
        foreach (var given in _simulationFlags.Select(parsed.GetResult).Where(result => result is { Implicit: false }))
        {
            flags.AddRange([given!.Option.Name, .. given.Tokens.Select(token => token.Value)]);
        }

        if (calibration is not null)
        {
            if (flags.Contains("--layout"))
            {
                throw new BadInputException("Give --calibration or --layout, not both.");
            }

            options = options with { Layout = CalibrationFile.Read(calibration) };
            flags.AddRange(["--layout", calibration]);
        }

        return DemoScenario.OfSimulation(options, sensorIds, [.. flags]);
    }
}
