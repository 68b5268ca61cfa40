using System.Text.Json;
using KinectWalkway.Analysis.Synchrony;
using KinectWalkway.Documents.Results;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Reports.Plots;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Video.Pages;

/// <summary>Writes what <c>analyze</c> makes of a video's keypoints.</summary>
public static class VideoResults
{
    private const int TimeDecimals = 4;
    private const int AngleDecimals = 2;

    public static void Write(string folder, VideoAnalysis analysis)
    {
        WriteAngles(Path.Combine(folder, "angles.csv"), analysis);
        PendingFile.WriteAllText(Path.Combine(folder, "angles.svg"), PlotAngles(analysis).ToStandaloneSvg());
        ResultWriter.WriteTimes(folder, analysis.Walk);
        PendingFile.WriteAllText(
            Path.Combine(folder, UsualNames.Summary),
            JsonFile.Format(json => WriteSummary(json, analysis))
        );
    }

    internal static Plot PlotAngles(VideoAnalysis analysis)
    {
        List<Mark> lines = [];
        foreach (var (i, signal) in Signals(analysis.Angles).Index().Where(signal => signal.Item.Deg is not null))
        {
            var points = signal.Deg!.Select((angle, sample) => new PlotPoint(TimeS(analysis, sample), angle));
            lines.Add(new Line([.. points], Series.Nth(i), signal.Label));
        }

        var isFrontal = analysis.Walker?.View == View.Frontal;
        var angle = new Axis(isFrontal ? "To the right" : "Forward", "°");
        return new Plot("Angles to the vertical in the picture", new Axis("Time", "s"), angle, lines)
        {
            WidthPx = 720,
            HeightPx = 340,
        };
    }

    private static Signal[] Signals(BodyAngles? angles) =>
        [
            new("right_arm_deg", "Right arm", angles?.RightArmDeg),
            new("left_arm_deg", "Left arm", angles?.LeftArmDeg),
            new("right_leg_deg", "Right leg", angles?.RightLegDeg),
            new("left_leg_deg", "Left leg", angles?.LeftLegDeg),
            new("trunk_deg", "Trunk", angles?.TrunkDeg ?? angles?.TrunkFrontalDeg),
        ];

    private static double TimeS(VideoAnalysis analysis, int sample) =>
        analysis.Walker!.StartS + (sample / analysis.Angles!.RateHz);

    private static void WriteAngles(string path, VideoAnalysis analysis)
    {
        using var file = new PendingFile(path);
        var csv = new CsvWriter(file.Stream);
        var signals = Signals(analysis.Angles);
        csv.Row(["time_s", .. signals.Select(signal => signal.Column)]);
        for (var i = 0; i < signals[^1].Deg?.Length; i++)
        {
            csv.Number(TimeS(analysis, i), TimeDecimals);
            foreach (var signal in signals)
            {
                csv.Number(signal.Deg?[i], AngleDecimals);
            }

            csv.EndRow();
        }

        csv.Flush();
        file.Commit();
    }

    private static void WriteSummary(Utf8JsonWriter json, VideoAnalysis analysis)
    {
        json.WriteStartObject();
        json.WriteString("source", "keypoints");
        json.WriteNull("speed_m_s");
        json.WriteString("view", analysis.Walker?.View.ToString().ToLowerInvariant());
        WalkJson.WriteQuality(json, analysis.Verdict?.Quality, analysis.Reasons);
        json.WriteMeasures(analysis.Measures);
        json.WriteObjects("walkers", analysis.Walkers, walker =>
        {
            json.WriteBoolean("analysed", walker == analysis.Walker);
            json.WriteFigure("start_s", walker.StartS);
            json.WriteFigure("end_s", walker.EndS);
            json.WriteFigure("from_x_px", Math.Round(walker.FromXPx));
            json.WriteFigure("to_x_px", Math.Round(walker.ToXPx));
            json.WriteFigure("trunk_px", Math.Round(walker.TrunkPx));
        });
        json.WriteEndObject();
    }

    private sealed record Signal(string Column, string Label, double[]? Deg);
}
