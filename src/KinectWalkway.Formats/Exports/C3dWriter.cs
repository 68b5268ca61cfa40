using System.Text;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Formats.C3d;

namespace KinectWalkway.Formats.Exports;

/// <summary>
/// Writes joints and events as C3D: floating point, in millimetres, with Z up as gait laboratories have it.
/// </summary>
public static class C3dWriter
{
    /// <summary>A list in the format has one byte for its length. A longer one carries on in NAME2, NAME3 and so on.</summary>
    public const int MaxEventsInList = byte.MaxValue;

    /// <summary>Some readers take the count of frames as signed. This is 18 minutes, and a walk lasts 3 at most.</summary>
    private const int MaxFrames = short.MaxValue;

    /// <summary>A list of events names the walker in each, and must fit in one record.</summary>
    private const int MaxCodeBytes = 120;

    /// <summary>Negative for floating point.</summary>
    private const float Scale = -1;

    private const int FirstParameterBlock = 2;

    public static void Write(string path, SampledWalk walk)
    {
        if (walk.Count > MaxFrames || Encoding.UTF8.GetByteCount(walk.ParticipantCode) > byte.MaxValue)
        {
            throw new BadInputException(
                $"Walk {walk.Id} does not fit in C3D, which holds {MaxFrames:N0} frames and a code of {byte.MaxValue} bytes. "
                    + "Choose another format."
            );
        }

        var dataBlock = FirstParameterBlock + (Parameters(walk, dataBlock: 0).Length / C3dLayout.BlockBytes);
        using var file = new BinaryWriter(File.Create(path));
        WriteHeader(file, walk, dataBlock);
        file.Write(Parameters(walk, dataBlock));
        for (var sample = 0; sample < walk.Count; sample++)
        {
            foreach (var joint in walk.Joints)
            {
                // A negative fourth word marks a point that was not seen.
                var positionMm = walk.PositionM(sample, joint) * 1000;
                float[] words = positionMm is { } mm ? [mm.X, -mm.Z, mm.Y, 0] : [0, 0, 0, -1];
                Array.ForEach(words, file.Write);
            }
        }

        FillBlock(file);
    }

    private static void WriteHeader(BinaryWriter file, SampledWalk walk, int dataBlock)
    {
        const ushort NoAnalogSamples = 0;
        const ushort FirstFrame = 1;
        const ushort NoGapFilled = 0;
        file.Write([FirstParameterBlock, C3dLayout.Key]);
        Array.ForEach(
            [(ushort)walk.Joints.Count, NoAnalogSamples, FirstFrame, (ushort)walk.Count, NoGapFilled],
            file.Write
        );
        file.Write(Scale);
        file.Write((ushort)dataBlock);
        file.Write(NoAnalogSamples);
        file.Write((float)SampledWalk.RateHz);
        FillBlock(file);
    }

    /// <summary>Writes zeros up to the end of the current block.</summary>
    private static void FillBlock(BinaryWriter file) =>
        file.Write(new byte[-file.BaseStream.Position & (C3dLayout.BlockBytes - 1)]);

    private static byte[] Parameters(SampledWalk walk, int dataBlock)
    {
        var section = new C3dParameterWriter();
        section.Group("POINT");
        section.WholeNumber("USED", walk.Joints.Count);
        section.WholeNumber("FRAMES", walk.Count);
        section.WholeNumber("DATA_START", dataBlock);
        section.Real("SCALE", Scale);
        section.Real("RATE", SampledWalk.RateHz);
        section.Text("UNITS", "mm");
        section.Text("X_SCREEN", "+X");
        section.Text("Y_SCREEN", "+Z");
        section.Texts("LABELS", walk.Joints.Select(joint => joint.Name()));
        section.Texts("DESCRIPTIONS", walk.Joints.Select(_ => "Joint centre"));
        section.Group("ANALOG");
        section.WholeNumber("USED", 0);
        section.Real("RATE", 0);
        section.Real("GEN_SCALE", 1);
        section.Reals("SCALE", [0], []);
        section.Integers("OFFSET", []);
        Array.ForEach(["LABELS", "DESCRIPTIONS", "UNITS"], name => section.Texts(name, []));
        section.Group("FORCE_PLATFORM");
        section.WholeNumber("USED", 0);
        section.Group("SUBJECTS");
        section.WholeNumber("USED", 1);
        section.WholeNumber("USES_PREFIXES", 0);
        section.Texts("NAMES", [walk.ParticipantCode]);
        section.Group("MANUFACTURER");
        section.Text("SOFTWARE", "KinectWalkway");
        section.Group("WALKWAY");
        section.Text("QUALITY", walk.Verdict.Quality.Word());
        if (walk.IsEdited)
        {
            section.Text("EDITED", "Events were corrected by hand.");
        }

        if (walk.Condition.Length > 0)
        {
            section.Text("CONDITION", walk.Condition);
        }

        AddEvents(section, walk.Events, walk.ParticipantCode);
        return section.ToBlocks();
    }

    private static void AddEvents(C3dParameterWriter section, IReadOnlyList<GaitEvent> events, string subject)
    {
        section.Group("EVENT_CONTEXT");
        section.WholeNumber("USED", Anatomy.Sides.Length);
        section.Texts("LABELS", Anatomy.Sides.Select(side => side.ToString()));
        section.Group("EVENT");
        section.WholeNumber("USED", events.Count);
        var named = Encoding.UTF8.GetByteCount(subject) <= MaxCodeBytes ? subject : "";
        foreach (var (i, list) in events.Chunk(MaxEventsInList).DefaultIfEmpty([]).Index())
        {
            AddEventList(section, list, named, part: i == 0 ? "" : $"{i + 1}");
        }
    }

    private static void AddEventList(C3dParameterWriter section, GaitEvent[] events, string subject, string part)
    {
        const double SecondsPerMinute = 60;
        static bool IsStrike(GaitEvent found) => found.Kind == GaitEventKind.HeelStrike;
        static float[] MinutesAndSeconds(GaitEvent found) =>
            [(float)Math.Floor(found.Time.Seconds / SecondsPerMinute), (float)(found.Time.Seconds % SecondsPerMinute)];

        section.Texts($"CONTEXTS{part}", events.Select(found => found.Side.ToString()));
        section.Texts($"LABELS{part}", events.Select(found => IsStrike(found) ? "Foot Strike" : "Foot Off"));
        section.Texts(
            $"DESCRIPTIONS{part}",
            events.Select(found => found.IsInterpolated ? "Interpolated" : "Detected")
        );
        section.Texts($"SUBJECTS{part}", events.Select(_ => subject));
        section.Integers($"ICON_IDS{part}", [.. events.Select(found => (short)(IsStrike(found) ? 1 : 2))]);
        section.Bytes($"GENERIC_FLAGS{part}", new byte[events.Length]);
        section.Reals($"TIMES{part}", [2, events.Length], [.. events.SelectMany(MinutesAndSeconds)]);
    }
}
