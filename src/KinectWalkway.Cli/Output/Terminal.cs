using System.CommandLine;
using System.Text.Json.Nodes;
using KinectWalkway.Formats.Json;

namespace KinectWalkway.Cli.Output;

/// <summary>Where a run of a verb prints its results and its warnings.</summary>
internal sealed class Terminal(ParseResult parsed)
{
    public TextWriter Output => parsed.InvocationConfiguration.Output;

    public TextWriter Progress => parsed.InvocationConfiguration.Error;

    /// <summary>For code that has no command line at hand.</summary>
    public static void WarnOnConsole(string warning) => Warn(Console.Error, warning);

    public void Warn(string warning) => Warn(Progress, warning);

    public void Print(JsonNode json) => Output.Write(JsonFile.Format(json));

    private static void Warn(TextWriter error, string warning) => error.WriteLine($"walkway: warning: {warning}");
}
