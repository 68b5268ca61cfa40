using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Analysis.Margins;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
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

    public List<Walk> Walks() => ResultWalks.Read(folder, _usableWalks);

    public int DoubtfulCount => _usableWalks.Count(walk => Is(walk, Quality.Doubtful));

    /// <summary>Each walk's measures as they were written. The labels and units are this release's.</summary>
    public List<WalkMeasures> Measures() =>
        [.. _usableWalks.Select(walk => new WalkMeasures(walk.Optional("reference")?.Text(), [.. Read(walk)]))];

    public List<(double StartS, double EndS)> Times() =>
        [.. _usableWalks.Select(walk => (walk["start_s"].Number(), walk["end_s"].Number()))];

    private static IEnumerable<Measure> Read(JsonField walk)
    {
        // Release 0.1 did not say which leg was hidden.
        bool HasGoodView(Side side) => walk.Optional("good_view")?.Optional(side.Word())?.Boolean() ?? true;
        foreach (var definition in MeasureCatalogue.All)
        {
            foreach (var side in definition.Sides)
            {
                var measure = definition.With(side, Figure(walk, definition.Key, side), reason: null);
                yield return measure with
                {
                    Margin = MarginOf(walk, measure),
                    Note = walk.Optional("notes")?.Optional(measure.Path)?.Text(),
                    IsOfHiddenLeg = definition.IsOfHiddenLeg(side, HasGoodView),
                };
            }
        }
    }

    private static Margin? MarginOf(JsonField walk, Measure measure)
    {
        if (Figure(walk.Optional("margins"), measure.Key, measure.Side) is not { } total)
        {
            return null;
        }

        // Release 0.2 wrote only the total, so none of it can be taken to average out.
        var random = Math.Min(total, Figure(walk.Optional("random_margins"), measure.Key, measure.Side) ?? 0);
        return new Margin(Math.Sqrt((total * total) - (random * random)), random);
    }

    private static double? Figure(JsonField? owner, string key, Side? side)
    {
        var field = owner?.Optional(key);
        return (side is { } one ? field?.Optional(one.Word()) : field)?.Number();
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
