using System.Buffers.Binary;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.C3d;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Tests.Formats.MarkerLabs;

namespace KinectWalkway.Tests.Formats.C3d;

public sealed class C3dDialectTests : IDisposable
{
    private const int LastFrameAt = 8;

    private static readonly MarkerTrial Trial = MarkerTrial.Of(200);

    private readonly ScratchFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("Foot_{kind}_GS", "{side}", "Strike", "Off")]
    [InlineData("", "{s}{kind}", "HS", "TO")]
    [InlineData("{s}{kind}2", "General", "ON", "OFF")]
    [InlineData("e{s}{kind}", "", "HS", "TO")]
    [InlineData("{kind}", "{side} Side", "HeelStrike", "ToeOff")]
    [InlineData("auto_{kind}_{s}", "", "IC", "FO")]
    [InlineData("{side}", "{kind}", "touchdown", "lift-off")]
    public void Events_are_found_in_any_usual_spelling_and_place(string name, string context, string strike, string off)
    {
        string Fill(string pattern, EventLabel label) =>
            pattern
                .Replace("{kind}", label.Kind == GaitEventKind.HeelStrike ? strike : off)
                .Replace("{side}", label.Side.ToString())
                .Replace("{s}", label.Side.Letter());

        var found = Events(new LaboratoryC3d { Spelling = label => (Fill(name, label), Fill(context, label)) });

        Assert.Equal(
            Trial.Events.Select(label => (label.Side, label.Kind)),
            found.Select(label => (label.Side, label.Kind))
        );
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("Opposite Foot Off")]
    [InlineData("Sit to stand")]
    [InlineData("Heel Off")]
    [InlineData("Light on")]
    [InlineData("FC")]
    [InlineData("Foot Strike to Foot Off")]
    public void A_name_that_may_mean_something_else_is_no_event(string name) => Assert.Null(EventNames.Parse(name));

    [Fact]
    public void Unknown_events_are_listed()
    {
        Assert.Empty(Events(new LaboratoryC3d { Spelling = _ => ("Aufsetzen", "Links") }));
        Assert.Contains("\"Links Aufsetzen\"", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(ushort.MaxValue)]
    [InlineData((MarkerTrial.FirstFrame + 66_000 - 1) % 65_536)]
    public void Frames_beyond_the_count_of_the_header_are_read(int lastFrame)
    {
        var trial = Trial with { Frames = [.. Enumerable.Range(0, 66_000).Select(frame => Trial.Frames[frame % 200])] };

        Assert.Equal(66_000, Frames(trial, lastFrame));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Frames_that_a_header_leaves_out_are_named()
    {
        Assert.Equal(100, Frames(Trial, MarkerTrial.FirstFrame + 99));
        Assert.Contains("The header counts 100 frames", Assert.Single(_warnings));
    }

    private int Frames(MarkerTrial trial, int lastFrame)
    {
        var bytes = new LaboratoryC3d(scale: 0.5f).Write(trial, []);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(LastFrameAt), (ushort)lastFrame);
        File.WriteAllBytes(_folder["walk.c3d"], bytes);
        return SkeletonFile
            .Read(_folder["walk.c3d"], new ReadOptions { OnWarning = warning => _warnings.Add(warning.Message) })
            .Count();
    }

    private List<EventLabel> Events(LaboratoryC3d writer)
    {
        File.WriteAllBytes(_folder["walk.c3d"], writer.Write(Trial));
        return C3dEvents.Read(C3dFile.Open(_folder["walk.c3d"]), subject: null, _warnings.Add);
    }
}
