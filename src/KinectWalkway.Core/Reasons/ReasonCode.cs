using System.Globalization;
using System.Text.RegularExpressions;

namespace KinectWalkway.Core.Reasons;

/// <summary>One kind of reason: the code that is stored and sent, and its plain sentence.</summary>
/// <remarks>
/// The sentence names its values in braces. After a colon stands a number's format, as in {place_m:0.0}; its singular
/// and plural, as in {steps:step|steps}; or what joins a list, as in {sensors: or }.
/// </remarks>
public sealed partial record ReasonCode(string Code, string Sentence)
{
    /// <summary>In the order in which the sentence first names them.</summary>
    public IReadOnlyList<string> ValueNames { get; } =
    [.. Placeholder().Matches(Sentence).Select(match => match.Groups["name"].Value).Distinct()];

    /// <param name="values">One for each of <see cref="ValueNames"/>: a number, a text, another reason, or a list.</param>
    public Reason With(params object[] values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, ValueNames.Count);
        var given = ValueNames.Zip(values).ToDictionary();
        var kept = new Dictionary<string, object>();
        var text = Placeholder()
            .Replace(Sentence, match =>
            {
                var name = match.Groups["name"].Value;
                var (words, value) = Say(given[name], match.Groups["format"].Value);
                kept.TryAdd(name, value);
                return words;
            });

        var reason = new Reason(Code, text);
        var ofCauses = values.OfType<Reason>().SelectMany(cause => cause.Values);
        return reason with { Values = reason.Values.SetItems(ofCauses).SetItems(kept) };
    }

    /// <summary>A value's words, and what is kept of it: a number as it is printed, and of a reason its code.</summary>
    private static (string Words, object Value) Say(object value, string format)
    {
        switch (value)
        {
            case string text:
                return (text, text);
            case ReasonCode cause:
                return (cause.Sentence, cause.Code);
            case Reason cause:
                return (cause.Text, cause.Code ?? cause.Text);
            case IEnumerable<object> list:
                var items = list.Select(item => Say(item, "")).ToList();
                var joined = string.Join(format, items.Select(item => item.Words));
                return (joined, string.Join(',', items.Select(item => item.Value)));
            case int count when format.Split('|') is [var singular, var plural]:
                return (count == 1 ? singular : plural, (double)count);
            default:
                var number = ((IFormattable)value).ToString(format, CultureInfo.InvariantCulture);
                return (number, double.Parse(number, CultureInfo.InvariantCulture));
        }
    }

    [GeneratedRegex(@"\{(?<name>\w+)(:(?<format>[^}]*))?\}")]
    private static partial Regex Placeholder();
}
