using KinectWalkway.Core;
using KinectWalkway.Core.Calibration.Solving;
using KinectWalkway.Core.Training;
using KinectWalkway.Formats.C3d;
using KinectWalkway.Formats.MarkerLabs;
using KinectWalkway.Formats.Skeletons;

namespace KinectWalkway.Formats.Labels;

/// <summary>A C3D file as a labelled trial, with its own events as the labels.</summary>
public static class C3dTrial
{
    public static bool IsNamedLikeOne(string path) =>
        Path.GetExtension(path).Equals(".c3d", StringComparison.OrdinalIgnoreCase) && SkeletonFile.MayBeRecording(path);

    /// <summary>
    /// Null for a file without strikes or toe-offs, such as a standing trial. A laboratory labels only some steps, so
    /// it is not gapless.
    /// </summary>
    public static LabelledTrial? Read(string path, ReadOptions options)
    {
        void Warn(string message) => options.OnWarning?.Invoke(new ReadWarning(message, RowsDropped: 0));

        var file = C3dFile.Open(path);
        var chosen = (options.Markers ?? MarkerMap.Beside(path)).Subject;
        var labels = C3dEvents.Read(file, chosen, Warn);
        var name = SkeletonFile.SensorId(path);
        List<SensorFrame> frames = labels.Count == 0 ? [] : [.. MarkerReader.Read(file, name, options)];

        var why =
            labels.Count == 0
                ? "it has no event that is known as a foot strike or a foot off"
                : "no foot strike or foot off falls within its frames";

        // A trial that was cropped keeps the events of what was cut off.
        labels.RemoveAll(label => frames.Count == 0 || label.Time < frames[0].Time || label.Time > frames[^1].Time);
        if (labels.Count == 0)
        {
            Warn($"{path}: {why}, so it is left out.");
            return null;
        }

        var subject = chosen
            ?? file.Parameters.Texts("SUBJECTS:NAMES").Find(person => person.Length > 0)
            ?? Path.GetFullPath(path);
        return new LabelledTrial(
            name,
            subject,
            LabelledTrial.WholePopulation,
            frames,
            SelfOrientation.OfOne(name, frames),
            labels,
            IsGapless: false
        );
    }
}
