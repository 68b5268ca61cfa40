using Google.Protobuf;
using KinectWalkway.Core;
using KinectWalkway.Formats.Json;
using KinectWalkway.Protocol;

namespace KinectWalkway.Records.Recovery;

/// <summary>A column whose values have a form of their own, by which most damage to them shows.</summary>
internal sealed record CheckedColumn(string Table, string Name, Func<object, bool> IsSound)
{
    public static IReadOnlyList<CheckedColumn> All { get; } =
    [
        new("setups", "calibration_json", IsJsonOrLost),
        new("setups", "model_json", IsJsonOrLost),
        new("results", "summary", value => IsMessage(value, Wire.WalkSummary.Parser)),
        new("results", "result", value => IsMessage(value, Wire.WalkResult.Parser)),
        new("frames", "frame", value => IsMessage(value, Wire.Frame.Parser)),
        new("imported_frames", "frame", value => IsMessage(value, Wire.Frame.Parser)),
    ];

    public static List<CheckedColumn> Of(TableShape table) => [.. All.Where(column => column.Table == table.Name)];

    private static bool IsMessage<T>(object value, MessageParser<T> parser)
        where T : class, IMessage<T> => value is byte[] bytes && StoredMessage.TryParse(parser, bytes) is not null;

    /// <summary>A salvage leaves an empty text for a setup that it could not read.</summary>
    private static bool IsJsonOrLost(object value)
    {
        if (value is not string { Length: > 0 } text)
        {
            return value is string;
        }

        try
        {
            JsonFile.Parse(text, "The setup");
            return true;
        }
        catch (BadInputException)
        {
            return false;
        }
    }
}
