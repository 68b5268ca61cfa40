using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Verdicts;

namespace KinectWalkway.Records.Mapping;

/// <summary>A verdict between the pipeline and the wire. Wire enums count from 1.</summary>
public static class VerdictMapping
{
    public static Quality ToCore(this Wire.Quality quality) => (Quality)(quality - 1);

    public static Wire.Verdict ToWire(this Verdict verdict) =>
        new()
        {
            Quality = ToWire(verdict.Quality),
            Reasons = { verdict.Reasons },
            Grounds = { verdict.Grounds.Select(ToWire) },
        };

    public static Verdict ToCore(this Wire.Verdict verdict)
    {
        var quality = verdict.Quality.ToCore();
        if (verdict.Reasons.Count == 0)
        {
            return new Verdict(quality, []);
        }

        if (verdict.LacksGrounds())
        {
            return Verdict.Of(
                verdict.Reasons.Select(text => new VerdictReason(
                    quality,
                    new Reason(Code: null, text),
                    BasisInFirstRelease(text)
                ))
            );
        }

        return Verdict.Of(verdict.Reasons.Zip(verdict.Grounds, ToCore));
    }

    public static bool LacksGrounds(this Wire.Verdict verdict) => verdict.Grounds.Count != verdict.Reasons.Count;

    /// <summary>The code and values. The words travel beside them, where they always have.</summary>
    public static Wire.Reason? ToWire(this Reason reason)
    {
        if (reason.Code is null)
        {
            return null;
        }

        var wire = new Wire.Reason { Code = reason.Code };
        foreach (var (name, value) in reason.Values)
        {
            if (value is double number)
            {
                wire.Numbers[name] = number;
            }
            else
            {
                wire.Texts[name] = (string)value;
            }
        }

        return wire;
    }

    public static Reason ToCore(this Wire.Reason? wire, string text)
    {
        var reason = new Reason(wire?.Code, text);
        if (wire is null)
        {
            return reason;
        }

        var numbers = wire.Numbers.Select(pair => KeyValuePair.Create(pair.Key, (object)pair.Value));
        var texts = wire.Texts.Select(pair => KeyValuePair.Create(pair.Key, (object)pair.Value));
        return reason with { Values = reason.Values.SetItems(numbers.Concat(texts)) };
    }

    private static Wire.Quality ToWire(Quality quality) => (Wire.Quality)(quality + 1);

    private static Wire.Ground ToWire(VerdictReason reason) =>
        new()
        {
            AtBest = ToWire(reason.AtBest),
            Basis = (Wire.Basis)(reason.Basis + 1),
            Reason = reason.Reason.ToWire(),
        };

    private static VerdictReason ToCore(string text, Wire.Ground ground) =>
        new(ground.AtBest.ToCore(), ground.Reason.ToCore(text), (ReasonBasis)(ground.Basis - 1));

    /// <summary>Release 0.1 stored only the words of each reason.</summary>
    private static ReasonBasis BasisInFirstRelease(string text)
    {
        if (text.StartsWith("The gait phase was lost", StringComparison.Ordinal))
        {
            return ReasonBasis.Break;
        }

        var isOfEvents =
            text.StartsWith("Only ", StringComparison.Ordinal)
            || text.StartsWith("The walker paused", StringComparison.Ordinal);
        return isOfEvents ? ReasonBasis.Events : ReasonBasis.Tracking;
    }
}
