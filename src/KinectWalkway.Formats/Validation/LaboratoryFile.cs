using KinectWalkway.Analysis.Validation;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Steps;
using KinectWalkway.Formats.C3d;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.MarkerLabs;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Validation;

/// <summary>Reads the walks that are to be compared: ours, and those of a laboratory's own system.</summary>
public static class LaboratoryFile
{
    /// <summary>A table of footfalls or of events, or else a recording with the events that belong to it.</summary>
    /// <param name="open">Opens the file as a recording.</param>
    /// <param name="eventsPath">Takes the place of a C3D file's own events, or of NAME-events.csv beside the file.</param>
    public static List<ComparedWalk> Read(
        string path,
        Func<Recording> open,
        string? eventsPath,
        MarkerMap? markers,
        Action<string> warn
    )
    {
        if (HasHeader(path, LabelFile.IsHeader))
        {
            var bouts = FootfallTable.InBouts(LabelFile.Read(path), label => label.Time);
            return [.. bouts.Select((events, i) => OfEvents(NameOf(path, i, bouts.Count), events))];
        }

        if (HasHeader(path, FootfallTable.IsHeader))
        {
            return FootfallTable.Read(path);
        }

        var walks = WalksOf(open(), warn);
        var beside = Path.Combine(
            Path.GetDirectoryName(path) ?? "",
            $"{Path.GetFileNameWithoutExtension(path)}-events.csv"
        );
        eventsPath ??= File.Exists(beside) ? beside : null;
        IReadOnlyList<EventLabel> events = [];
        if (eventsPath is not null)
        {
            events = LabelFile.Read(eventsPath);
        }
        else if (C3dFile.Holds(path))
        {
            events = C3dEvents.Read(C3dFile.Open(path), (markers ?? MarkerMap.Beside(path)).Subject, warn);
        }

        return walks.ConvertAll(walk => walk.WithEvents(events));
    }

    public static List<ComparedWalk> WalksOf(Recording recording, Action<string> warn)
    {
        var walks = recording.Walks().ToList();
        var path = recording.Paths[0];
        if (walks.Count == 0)
        {
            warn($"{path}: {recording.WhyNoWalk?.For(Audience.Terminal)}");
        }

        var axes = recording.Markers?.Axes ?? RigidTransform.Identity;
        var fromFile =
            recording.Paths.Count == 1
                ? axes.Then(recording.Options.Calibration.Sensors[0].ToWalkway)
                : RigidTransform.Identity;
        return
        [
            .. walks.Select(
                (walk, i) => ComparedWalk.Of(NameOf(path, i, walks.Count), walk) with { FromFile = fromFile }
            ),
        ];
    }

    internal static string NameOf(string path, int index, int count) => count == 1 ? path : $"{path}, walk {index + 1}";

    private static ComparedWalk OfEvents(string name, List<EventLabel> events)
    {
        var strikes = events.FindAll(label => label.Kind == GaitEventKind.HeelStrike);
        var steps = StepMeter.OfFootfalls(
            strikes.ConvertAll(strike => new Step(strike.Time, strike.Side, FootfallM: null))
        );
        return new ComparedWalk(name, events, steps, Walk: null) { HasOwnEvents = true };
    }

    private static bool HasHeader(string path, Func<IReadOnlyList<string>, bool> isHeader)
    {
        try
        {
            DelimitedTable.Open(path, isHeader, "").Dispose();
            return true;
        }
        catch (BadInputException)
        {
            return false;
        }
    }
}
