using System.CommandLine;
using System.Text.Json.Nodes;
using KinectWalkway.Formats.Json;

namespace KinectWalkway.Cli.Output;

/// <summary>Where a run of a verb prints its results and its warnings.</summary>
internal sealed class Terminal(ParseResult parsed)
{
    public TextWriter Output => parsed.InvocationConfiguration.Output;

    public TextWriter Progress => parsed.InvocationConfiguration.Error;

    public static Option<bool> JsonFlag() => new("--json") { Description = "Print one JSON object." };

    public void Warn(string warning) => Progress.WriteLine($"walkway: warning: {warning}");

    public void Print(JsonNode json) => Output.Write(JsonFile.Format(writer => json.WriteTo(writer)));
}
