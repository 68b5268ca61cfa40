using System.Text.Json;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Detection.Paper;
using KinectWalkway.Formats.Json;
using static KinectWalkway.Documents.Models.ModelJson;

namespace KinectWalkway.Documents.Models;

internal static class PaperModelJson
{
    public static PaperModel Read(JsonField root, TrainingRecord record)
    {
        root.AllowOnly("version", "method", "fitted_on", "lower_uncertainty", "upper_uncertainty", "sources");
        var lower = root["lower_uncertainty"].Within(0, 0.99);
        var limits = new CardiffClassifier(lower, root["upper_uncertainty"].Within(lower, 1));
        var sources = root["sources"].AtLeastOne(ReadFeature);
        if (sources.DistinctBy(source => source.Phase).Count() != GaitCycle.PhaseCount)
        {
            throw root["sources"].Refusal("each of the four phases needs a source.");
        }

        return new PaperModel(record, limits, sources);
    }

    public static void Write(Utf8JsonWriter json, PaperModel model)
    {
        json.WriteNumber("lower_uncertainty", model.Limits.LowerUncertainty);
        json.WriteNumber("upper_uncertainty", model.Limits.UpperUncertainty);
        json.WriteObjects("sources", model.Features, source =>
        {
            json.WriteString("phase", source.Phase.Code());
            json.WriteString("feature", Name(source.Feature));
            json.WriteNumber("location_m_s", Rounded(source.Distribution.Location));
            json.WriteNumber("scale_m_s", Rounded(source.Distribution.Scale));
            json.WriteNumber("shape", Rounded(source.Distribution.Shape));
            json.WriteBoolean("complement", source.IsComplement);
            json.WriteNumber("kolmogorov_smirnov", Rounded(source.KolmogorovSmirnov));
        });
    }

    private static PaperFeature ReadFeature(JsonField field)
    {
        field.AllowOnly("phase", "feature", "location_m_s", "scale_m_s", "shape", "complement", "kolmogorov_smirnov");
        return new PaperFeature(
            field["phase"].OneOf<GaitPhase>(GaitCycle.Code),
            field["feature"].OneOf<AnkleVelocity>(Name),
            new Frechet(
                field["location_m_s"].Number(),
                field["scale_m_s"].Within(1e-9, 1e9),
                field["shape"].Within(1e-3, 1e3)
            ),
            field["complement"].Boolean(),
            field["kolmogorov_smirnov"].Within(0, 1)
        );
    }
}
