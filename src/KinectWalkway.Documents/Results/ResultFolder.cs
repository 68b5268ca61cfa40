using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Margins;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Documents.Results;

/// <summary>Reads back the usable walks of a folder that <c>analyze</c> or <c>export</c> wrote.</summary>
public sealed class ResultFolder(string folder)
{
    /// <summary>An hour of walks takes a few megabytes.</summary>
    private const int MaxBytes = 256 * 1024 * 1024;

    private readonly List<JsonField> _usableWalks = ReadUsableWalks(Path.Combine(folder, UsualNames.Summary));

    public string FusedPath { get; } = Path.Combine(folder, UsualNames.Fused);

    public int DoubtfulCount => _usableWalks.Count(walk => Is(walk, Quality.Doubtful));

    /// <summary>Each walk's measures as they were written. The labels and units are this release's.</summary>
    public List<WalkMeasures> Measures()
    {
        var known = SessionAnalysis.Of([]).Measures;
        return
        [
            .. _usableWalks.Select(walk => new WalkMeasures(walk.Optional("reference")?.Text(), Read(walk, known))),
        ];
    }

    public List<(double StartS, double EndS)> Times() =>
        [.. _usableWalks.Select(walk => (walk["start_s"].Number(), walk["end_s"].Number()))];

    private static List<Measure> Read(JsonField walk, IReadOnlyList<Measure> known)
    {
        var notes = walk.Optional("notes");
        var measures = new List<Measure>();
        foreach (var measure in known)
        {
            var note = notes?.Optional(measure.Path)?.Text();

            // Only a margin's total is written, so none of it is taken to average out.
            Margin? margin = Figure(walk.Optional("margins"), measure) is { } total ? new Margin(total, 0) : null;
            measures.Add(
                measure with
                {
                    Value = Figure(walk, measure),
                    Margin = margin,
                    Reason = null,
                    Note = note,
                    IsOfHiddenLeg = measure.Side is { } side && note == LegJoints.Hidden(side),
                }
            );
        }

        return measures;
    }

    private static double? Figure(JsonField? owner, Measure measure)
    {
        var field = owner?.Optional(measure.Key);
        return (measure.Side is { } side ? field?.Optional(side.Word()) : field)?.Number();
    }

    private static bool Is(JsonField walk, Quality quality) => walk["quality"].Text() == quality.Word();

    private static List<JsonField> ReadUsableWalks(string path)
    {
        var summary = JsonFile.Parse(TextFile.ReadAll(path, MaxBytes), path);
        if (summary.Optional("walkers") is not null)
        {
            throw summary.Refusal(
                "these are the results of a video, which has neither lengths nor several walks. "
                    + "Put videos' figures in a table for 'walkway cohort'."
            );
        }

        return [.. summary["walks"].Items().Where(walk => !Is(walk, Quality.Unusable))];
    }
}
