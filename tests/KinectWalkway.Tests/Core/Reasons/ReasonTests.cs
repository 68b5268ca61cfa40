using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Google.Protobuf;
using KinectWalkway.Analysis;
using KinectWalkway.Core;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Verdicts;
using KinectWalkway.Documents.Results;
using KinectWalkway.Formats.Json;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records.Mapping;
using Wire = KinectWalkway.Protocol.V1;

namespace KinectWalkway.Tests.Core.Reasons;

public partial class ReasonTests
{
    private static readonly List<ReasonCode> All =
    [
        .. typeof(ReasonCodes).GetFields().Select(field => (ReasonCode)field.GetValue(null)!),
    ];

    private static readonly Verdict Bent = Verdict.Of([
        new(Quality.Doubtful, ReasonCodes.PathBends.With(41.6), ReasonBasis.Events),
        new(Quality.Good, ReasonCodes.SensorSlow.With("k2")),
    ]);

    [Fact]
    public void No_code_stands_twice() => Assert.Distinct(All.Select(code => code.Code));

    [Fact]
    public void Every_code_has_words_for_every_reader_and_no_flag_for_a_clinician() => Assert.All(All, code =>
        {
            bool IsList(string name) => code.Sentence.Contains($"{{{name}: ", StringComparison.Ordinal);
            List<string> sensors = ["k1", "k2"];
            var reason = code.With([.. code.ValueNames.Select(name => IsList(name) ? sensors : (object)7)]);

            Assert.Matches("^[^{}]+$", reason.For(Audience.Terminal));
            Assert.Matches("^[^{}]+$", reason.For(Audience.Clinician));
            Assert.DoesNotMatch(FlagOrVerb(), reason.For(Audience.Clinician));
            Assert.Empty(code.ValueNames.Intersect(["code", "text", "walk"]));
        });

    [Theory]
    [InlineData("Core")]
    [InlineData("Analysis")]
    public void No_text_in_the_lowest_projects_names_a_flag_or_a_verb(string project)
    {
        var folder = Path.Combine(Repository.Root, "src", $"KinectWalkway.{project}");
        var lines = Directory.GetFiles(folder, "*.cs", SearchOption.AllDirectories).SelectMany(File.ReadLines);

        Assert.DoesNotContain(lines, line => line.Contains('"') && FlagOrVerb().IsMatch(line));
    }

    [Fact]
    public void The_manual_lists_every_code_with_its_values()
    {
        var page = File.ReadAllText(Path.Combine(Repository.Root, "docs", "reasons.md"));
        var listed = ListedCode().Matches(page[page.IndexOf("## The codes", StringComparison.Ordinal)..]);
        var expected = All.Select(code => $"{code.Code}: {string.Join(", ", code.ValueNames)}");

        Assert.Equal(expected.Order(), listed.Select(match => $"{match.Groups[1]}: {match.Groups[2]}").Order());
    }

    [Fact]
    public void Each_reader_gets_its_own_advice()
    {
        var refusal = new BadInputException(ReasonCodes.BeltStill.With("{text}.csv"));
        const string Fact = "{text}.csv: the planted foot stands still, so this is not a running treadmill.";

        Assert.Equal($"{Fact} Leave out --treadmill.", refusal.For(Audience.Terminal));
        Assert.Equal($"{Fact} Import it without “On a treadmill” ticked.", refusal.For(Audience.Clinician));
    }

    [Theory]
    [InlineData(1, "Only 1 steady step was measured; 4 are needed.")]
    [InlineData(3, "Only 3 steady steps were measured; 4 are needed.")]
    public void A_count_chooses_its_words(int steps, string expected) =>
        Assert.Equal(expected, ReasonCodes.TooFewSteps.With(steps, 4).Text);

    [Fact]
    public void A_list_and_a_cause_are_kept_without_their_words()
    {
        var unseen = ReasonCodes.EndUnseen.With(new List<string> { "k1", "k2" }, 7.46f);
        var missing = ReasonCodes.StepsMissing.With(ReasonCodes.PhaseLost.With(ReasonCodes.Stumble), "3.0 m");

        Assert.StartsWith("Sensor k1 or k2 did not see the walker at 7.5 m", unseen.Text);
        Assert.Equal(("k1,k2", 7.5), ((string)unseen.Values["sensors"], (double)unseen.Values["place_m"]));
        Assert.StartsWith("The gait phase was lost: the feet did not move in their usual order", missing.Text);
        Assert.Equal("stumble", missing.Values["cause"]);
    }

    [Fact]
    public void Codes_and_values_are_sent_beside_the_words_and_come_back()
    {
        var wire = Wire.Verdict.Parser.ParseFrom(Bent.ToWire().ToByteArray());

        Assert.Equal("The path bends by 42°, which changes step lengths and joint angles.", wire.Reasons[0]);
        Assert.Equal(("path_bends", 42), (wire.Grounds[0].Reason.Code, wire.Grounds[0].Reason.Numbers["bend_deg"]));
        Assert.Equal("k2", wire.Grounds[1].Reason.Texts["sensor"]);
        Assert.Equal(Bent.Grounds, wire.ToCore().Grounds);
    }

    [Fact]
    public void A_code_of_a_later_release_reads_as_it_was_stored_and_is_kept()
    {
        var wire = Bent.ToWire();
        wire.Reasons[0] = "The floor was wet.";
        wire.Grounds[0].Reason.Code = "wet_floor";

        var verdict = wire.ToCore();

        Assert.All(Enum.GetValues<Audience>(), reader =>
            Assert.Equal("The floor was wet.", verdict.For(reader).First())
        );
        Assert.Equal(wire, verdict.ToWire());
    }

    [Fact]
    public void A_summary_has_one_code_for_each_reason()
    {
        var pool = new WalkPool();
        var walk = new Walk(default, default, 1, [], [], [], [], new(null, null, 0, null, null, null), Bent);
        pool.Add(walk with { Verdict = new Verdict(Quality.Good, ["Old words."]) });
        pool.Add(walk);

        var summary = JsonNode.Parse(
            JsonFile.Format(json =>
            {
                json.WriteStartObject();
                WalkJson.WriteQuality(json, pool.Quality, pool.Reasons());
                json.WriteEndObject();
            })
        )!;

        Assert.Equal("Walk 1: Old words.", (string?)summary["quality_reasons"]![0]);
        Assert.Equal(
            """[{"code":null,"walk":1},{"code":"path_bends","bend_deg":42,"walk":2},"""
                + """{"code":"sensor_slow","sensor":"k2","walk":2}]""",
            summary["quality_codes"]!.ToJsonString()
        );
    }

    [GeneratedRegex(@"(?<![\w-])--[a-z]|'walkway\b")]
    private static partial Regex FlagOrVerb();

    [GeneratedRegex(@"`(\w+)`(?: \(([\w, ]+)\))?")]
    private static partial Regex ListedCode();
}
