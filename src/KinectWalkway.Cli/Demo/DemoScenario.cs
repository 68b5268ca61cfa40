using KinectWalkway.Agent.Sources;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Timing;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Formats.Text;
using KinectWalkway.Simulation;

namespace KinectWalkway.Cli.Demo;

/// <summary>What a demo plays.</summary>
/// <param name="Agents">Each sensor, with the arguments that give its agent a source.</param>
/// <param name="Start">The time of the first frame.</param>
internal sealed record DemoScenario(
    string Title,
    WalkwayCalibration Calibration,
    IReadOnlyList<(string SensorId, string[] Source)> Agents,
    WalkwayTime Start
)
{
    /// <param name="sensorIds">Null for each sensor of the calibration that has a file.</param>
    public static DemoScenario OfRecording(string folder, string[]? sensorIds, WalkwayCalibration calibration)
    {
        var tables = WalkFolders.Tables(folder);
        string TablePath(string id) => tables.GetValueOrDefault(id) ?? Path.Combine(folder, $"{id}.csv");

        var used = Keep(
            calibration,
            sensorIds ?? [.. calibration.Sensors.Select(sensor => sensor.Id).Where(tables.ContainsKey)]
        );
        if (used.Sensors.Count == 0)
        {
            throw new BadInputException(
                $"{folder} has no table named after a sensor of the calibration, "
                    + $"such as {calibration.Sensors[0].Id}.csv."
            );
        }

        return new DemoScenario(
            $"recording {folder}",
            used,
            [.. used.Sensors.Select(sensor => (sensor.Id, new[] { "--replay", TablePath(sensor.Id) }))],
            used.Sensors.Min(sensor => AgentInput.FirstFrameTime(TablePath(sensor.Id)))
        );
    }

    /// <param name="flags">The flags that gave the options, for the agents.</param>
    public static DemoScenario OfSimulation(SimulationOptions options, string[]? sensorIds, string[] flags)
    {
        var layout = new SimulatedWalkway(options).Calibration;
        var used = sensorIds is null ? layout : Keep(layout, sensorIds);
        return new DemoScenario(
            "simulated walker",
            used,
            [.. used.Sensors.Select(sensor => (sensor.Id, (string[])["--simulate", .. flags]))],
            default
        );
    }

    private static WalkwayCalibration Keep(WalkwayCalibration calibration, string[] sensorIds)
    {
        if (sensorIds.Length == 0)
        {
            throw new BadInputException("--sensors names no sensor.");
        }

        if (Array.Find(sensorIds, id => calibration.Find(id) is null) is { } unknown)
        {
            var known = string.Join(", ", calibration.Sensors.Select(sensor => sensor.Id));
            throw new BadInputException($"The calibration has no sensor {Quoted.Text(unknown)}. It has {known}.");
        }

        return new([.. calibration.Sensors.Where(sensor => sensorIds.Contains(sensor.Id))]);
    }
}
