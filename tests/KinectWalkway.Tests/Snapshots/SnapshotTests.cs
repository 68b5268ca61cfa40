using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using KinectWalkway.Simulation;
using KinectWalkway.Tests.Cli;

namespace KinectWalkway.Tests.Snapshots;

/// <summary>What the verbs write for simulated walks. After an intended change, rename .received to .verified.</summary>
public sealed partial class SnapshotTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Summary()
    {
        var results = await AnalyseAsync(GaitKind.Hemiplegic);
        var summary = JsonNode.Parse(File.ReadAllText(Path.Combine(results, "summary.json")))!.AsObject();
        summary.Remove("walks");
        summary.Remove("curves_deg");

        await Verify(string.Join('\n', summary.SelectMany(part => Lines(part.Key, part.Value))));
    }

    [Fact]
    public async Task Steps()
    {
        var results = await AnalyseAsync(GaitKind.StepTo);

        await Verify(File.ReadAllText(Path.Combine(results, "steps.csv")));
    }

    [Fact]
    public async Task Comparison()
    {
        var before = await AnalyseAsync(GaitKind.Crouched);
        var after = await AnalyseAsync(GaitKind.Typical);

        var run = await VerbRun.OfAsync("compare", before, after);

        await Verify(run.Output.Replace(before, "crouched").Replace(after, "typical"));
    }

    [Fact]
    public async Task Report()
    {
        var path = Path.Combine(_folder.Path, "report.html");
        await VerbRun.OfAsync(["report", .. Simulate(GaitKind.Crouched), "--out", path]);
        var html = File.ReadAllText(path);
        var pages = html[
            html.IndexOf("<main>", StringComparison.Ordinal)..html.IndexOf("<h2>Definitions", StringComparison.Ordinal)
        ];

        await Verify(System.Net.WebUtility.HtmlDecode(Markup().Replace(pages.Replace("</tr>", "\n"), " ")));
    }

    /// <summary>A line for each key, with three digits, which do not depend on the processor's rounding.</summary>
    private static IEnumerable<string> Lines(string key, JsonNode? node)
    {
        var isMap = node is JsonObject { Count: > 2 };
        if (isMap)
        {
            var members = node!.AsObject().OrderBy(member => member.Key, StringComparer.Ordinal);
            return members.SelectMany(member => Lines($"{key} {member.Key}", member.Value));
        }

        var text = Number().Replace(node?.ToJsonString() ?? "null", number => $"{double.Parse(number.Value, null):G3}");
        return [$"{key}: {Regex.Unescape(text)}"];
    }

    [GeneratedRegex(@"\d+\.\d+(E-\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex("(<svg.*?</svg>(</svg>)?|<[^>]+>)+")]
    private static partial Regex Markup();

    private async Task<string> AnalyseAsync(GaitKind gait)
    {
        var results = Path.Combine(_folder.Path, $"{gait}-results");
        await VerbRun.OfAsync(["analyze", .. Simulate(gait), "--out", results]);
        return results;
    }

    private string[] Simulate(GaitKind gait)
    {
        var folder = Path.Combine(_folder.Path, $"{gait}");
        SimulatedRecording.Write(new SimulatedWalkway(new() { Gait = gait, Passes = 2 }), folder);
        return
        [
            .. Directory.GetFiles(folder, "k*.csv").Order(),
            "--calibration",
            Path.Combine(folder, "calibration.json"),
        ];
    }
}
