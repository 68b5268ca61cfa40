using System.Text.Json;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Detection.Default;
using KinectWalkway.Core.Detection.Paper;
using KinectWalkway.Documents.Settings;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Documents.Models;

/// <summary>A fitted detector as JSON, and the two that ship.</summary>
public static class ModelFile
{
    private const int Version = 1;

    /// <param name="nameOrPath">"default", "paper", or the path of a model file.</param>
    public static DetectorModel Load(string nameOrPath)
    {
        if (ShippedNames.Models.Match(nameOrPath) is { } name)
        {
            return Parse(EmbeddedFile.Read(typeof(ModelFile), $"models/{name}.json")!, name);
        }

        if (!File.Exists(nameOrPath))
        {
            throw new BadInputException(
                $"There is no model '{nameOrPath}'. Choose default, paper, or a file made by 'walkway train'."
            );
        }

        return Read(JsonFile.Read(nameOrPath));
    }

    public static DetectorModel Parse(string json, string name) => Read(JsonFile.Parse(json, name));

    public static string ToJson(DetectorModel model) =>
        JsonFile.Format(json =>
        {
            json.WriteStartObject();
            json.WriteNumber("version", Version);
            json.WriteString("method", model.Method);
            Write(json, model.FittedOn);
            if (model is PaperModel paper)
            {
                PaperModelJson.Write(json, paper);
            }
            else
            {
                DefaultModelJson.Write(json, (DefaultModel)model);
            }

            json.WriteEndObject();
        });

    private static DetectorModel Read(JsonField root)
    {
        root.Version(Version);
        var fitted = root["fitted_on"].AllowOnly("description", "trials", "subjects", "strikes", "toe_offs");
        var record = new TrainingRecord(
            fitted["description"].Text(),
            fitted["trials"].WholeNumber(),
            fitted["subjects"].WholeNumber(),
            fitted["strikes"].WholeNumber(),
            fitted["toe_offs"].WholeNumber()
        );
        return root["method"].Text().Trim().ToLowerInvariant() switch
        {
            DefaultModel.Name => DefaultModelJson.Read(root, record),
            PaperModel.Name => PaperModelJson.Read(root, record),
            _ => throw root["method"].Refusal("the method must be default or paper."),
        };
    }

    private static void Write(Utf8JsonWriter json, TrainingRecord record)
    {
        json.WriteStartObject("fitted_on");
        json.WriteString("description", record.Description);
        json.WriteNumber("trials", record.Trials);
        json.WriteNumber("subjects", record.Subjects);
        json.WriteNumber("strikes", record.Strikes);
        json.WriteNumber("toe_offs", record.ToeOffs);
        json.WriteEndObject();
    }
}
