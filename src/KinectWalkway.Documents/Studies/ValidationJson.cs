using System.Text.Json;
using KinectWalkway.Analysis.Validation;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Documents.Studies;

public static class ValidationJson
{
    public static string Of(SystemValidation validation) =>
        JsonFile.Format(json =>
        {
            json.WriteStartObject();
            json.WriteNumber("version", 1);
            json.WriteString("software_version", Software.Version);
            json.WriteBoolean("lag_is_fitted", !validation.Pairing.HasKnownOffset);
            json.WriteStrings("cautions", validation.Cautions().Select(caution => caution.For(Audience.Terminal)));
            json.WriteObjects("pairs", validation.Pairing.Pairs, pair => Write(json, pair));
            json.WriteObjects("unpaired", validation.Pairing.Unpaired, walk =>
            {
                json.WriteString("walk", walk.Name);
                json.WriteString("reason", walk.Why);
            });
            json.WriteNumber("events_expected", validation.EventsExpected);
            json.WriteNumber("events_found", validation.EventsFound);
            json.WriteStartObject("agreement");
            foreach (var agreement in validation.Agreements)
            {
                json.WriteStartObject(agreement.Key);
                Write(json, agreement);
                json.WriteEndObject();
            }

            json.WriteEndObject();
            json.WriteEndObject();
        });

    private static void Write(Utf8JsonWriter json, WalkPair pair)
    {
        json.WriteString("ours", pair.Ours.Name);
        json.WriteString("reference", pair.Theirs.Name);
        json.WriteString("quality", pair.Ours.Walk!.Verdict.Quality.Word());
        json.WriteBoolean("reference_has_events", pair.Theirs.HasOwnEvents);
        json.WriteFigure("lag_s", pair.LagS);
        json.WriteFigure("fitted_lag_s", pair.Fitted?.LagS);
        json.WriteFigure("turn_deg", pair.TurnDeg);
        json.WriteFigure("scale", pair.Fitted?.Scale);
        json.WriteFigure("drift_s", pair.Fitted?.SlipS);
        json.WriteFigure("error_m", pair.Fitted?.ErrorM);
        json.WriteFigure("shared_s", pair.Fitted?.SharedS);
    }

    private static void Write(Utf8JsonWriter json, Agreement agreement)
    {
        json.WriteNumber("n", agreement.Values.Count);
        json.WriteFigure("bias", agreement.Bias);
        json.WriteFigure("sd", agreement.Sd);
        json.WriteFigure("lower_limit", agreement.LowerLimit);
        json.WriteFigure("upper_limit", agreement.UpperLimit);
        json.WriteFigure("icc", agreement.Icc);
        json.WriteNumber("margins_checked", agreement.MarginsHeld.Count);
        json.WriteNumber("margins_held", agreement.MarginsHeld.Count(held => held));
        json.WriteObjects("values", agreement.Values, value =>
        {
            json.WriteString("walk", value.Walk);
            json.WriteString("side", value.Side?.Word());
            json.WriteFigure("ours", value.Ours);
            json.WriteFigure("reference", value.Theirs);
        });
    }
}
