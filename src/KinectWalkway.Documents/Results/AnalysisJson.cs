using System.Text.Json;
using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Findings;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Analysis.Spatiotemporal;
using KinectWalkway.Analysis.Symmetry;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.References;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Tables;

namespace KinectWalkway.Documents.Results;

/// <summary>
/// The analyses of a walk or a session, written into an object that already has the headline figures.
/// </summary>
internal static class AnalysisJson
{
    private const int AngleDecimals = 1;

    public static void Write(Utf8JsonWriter json, WalkAnalysis walk)
    {
        json.WriteMeasures(walk.Measures, Pace.SpeedKey, Pace.CadenceKey, Pace.LegLengthKey);
        WriteDetails(json, walk, walk.Portraits.CycleCount);
        json.WriteString("reference", walk.Norms?.Name);
    }

    public static void Write(Utf8JsonWriter json, SessionAnalysis session)
    {
        json.WriteNumber("walks_pooled", session.WalkCount);
        json.WriteMeasures(session.Measures, Pace.SpeedKey, Pace.CadenceKey);
        WriteDetails(json, session, session.PortraitCycles);
        json.WriteNumber("portrait_walks", session.PortraitWalks);
        json.WriteString("reference", session.Norms?.Name);
        if (session.Norms is { } norms)
        {
            json.WriteStartObject("reference_origin");
            NormsFile.WriteOrigin(json, norms);
            json.WriteString("chosen_because", norms.WhyChosen);
            json.WriteEndObject();
        }
    }

    private static void WriteDetails(Utf8JsonWriter json, GaitAnalysis analysis, int portraitCycles)
    {
        WriteFindings(json, "findings", analysis.Judgement.Found);
        WriteFindings(json, "borderline", analysis.Judgement.Borderline);
        WriteFindings(json, "not_judged", analysis.Judgement.NotJudged);
        json.WriteString("measured_by", analysis.Legs.MeasuredBy.Word());
        json.WriteBoolean("ten_metre_time_extrapolated", analysis.Find(Pace.TenMetreKey)?.Note is not null);
        json.WriteStartObject("cycles");
        json.WriteNumber("left", analysis.Cycles(Side.Left));
        json.WriteNumber("right", analysis.Cycles(Side.Right));
        json.WriteEndObject();
        json.WriteStartObject("good_view");
        json.WriteBoolean("left", analysis.Legs.HasGoodView(Side.Left));
        json.WriteBoolean("right", analysis.Legs.HasGoodView(Side.Right));
        json.WriteEndObject();
        json.WriteStartObject("curves_deg");
        foreach (var curve in CurveCatalogue.Angles)
        {
            json.WriteStartObject(curve.Key);
            WriteCurve(json, analysis, curve, Side.Left);
            WriteCurve(json, analysis, curve, Side.Right);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        json.WriteStartArray("regions");
        foreach (var deviation in analysis.Deviations)
        {
            foreach (var region in deviation.Regions)
            {
                WriteRegion(json, deviation, region);
            }
        }

        json.WriteEndArray();
        json.WriteNumber("portrait_cycles", portraitCycles);
        json.WriteNumber("portrait_rate_hz", Math.Round(BodyMotion.RateHz));
    }

    private static void WriteFindings(Utf8JsonWriter json, string key, IReadOnlyList<Finding> findings)
    {
        json.WriteStartArray(key);
        foreach (var finding in findings)
        {
            json.WriteStartObject();
            json.WriteString("code", finding.Code);
            json.WriteString("side", finding.Side?.Word());
            json.WriteString("text", finding.Text);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void WriteCurve(Utf8JsonWriter json, GaitAnalysis analysis, CurveDefinition definition, Side side)
    {
        if (analysis.Curve(definition, side) is not { } curve)
        {
            json.WriteNull(side.Word());
            return;
        }

        json.WriteStartObject(side.Word());
        json.WriteNumber("cycles", curve.Count);
        json.WriteCurve("mean", curve.Mean, AngleDecimals);
        if (curve.Count > 1)
        {
            json.WriteCurve("sd", curve.Sd, AngleDecimals);
        }
        else
        {
            json.WriteNull("sd");
        }

        json.WriteEndObject();
    }

    private static void WriteRegion(Utf8JsonWriter json, Deviation deviation, Region region)
    {
        json.WriteStartObject();
        json.WriteString("kind", deviation.Side is null ? "symmetry" : "individual");
        json.WriteString("joint", deviation.Curve.Key);
        json.WriteString("side", deviation.Side?.Word());
        json.WriteNumber("from_pct", region.FromPct);
        json.WriteNumber("to_pct", region.ToPct);
        json.WriteNumber("peak_at_pct", region.PeakAtPct);
        json.WriteFigure("peak_deg", region.PeakDeg);
        json.WriteString("phase", region.IsInSwing ? "swing" : "stance");
        json.WriteValue("p", region.P);
        json.WriteBoolean("within_method", region.IsWithinMethod);
        json.WriteBoolean("significant", region.IsSignificant);
        json.WriteEndObject();
    }
}
