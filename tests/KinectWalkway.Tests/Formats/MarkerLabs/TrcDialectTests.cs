using System.Text.RegularExpressions;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Skeletons;

namespace KinectWalkway.Tests.Formats.MarkerLabs;

public sealed class TrcDialectTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("DataRate", "DateRate")]
    [InlineData(@"\t", "  ")]
    [InlineData(@"\t+", " ")]
    [InlineData(@"\t", "\t\t")]
    [InlineData(@"\t", ",")]
    [InlineData(@"\t(?=(100|8|14|cm)\t)", "\t\t ")]
    [InlineData(@"(?<=\d\.\d+|\n\d{3})\t", "   ")]
    [InlineData(@"\t\t\t(?=[LR])", "\t")]
    [InlineData(@"\t\t\t(?=[LR])|(?<=\t)14(?=\t)", "\t")]
    [InlineData(@"([LR][A-Z]{3})(\t\t)?", "$1_X\t$1_Y\t$1_Z")]
    [InlineData(@"([LR][A-Z]{3})(\t\t)?", "$1\t$1\t$1")]
    [InlineData(@"PathFileType.*\n", "")]
    [InlineData(@"\t\tX1.*\n\n", "")]
    public void A_dialect_gives_the_frames_of_the_standard(string pattern, string replacement)
    {
        var standard = MarkerTrial.Of(8).Moved(mm => mm / 10).ToTrc("cm");
        var dialect = Regex.Replace(standard, pattern, replacement);

        Assert.NotEqual(standard, dialect);
        Assert.Equal(Ankles(standard), Ankles(dialect));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_row_of_spaces_that_lacks_a_marker_is_dropped_and_not_shifted()
    {
        var trial = MarkerTrial.Of(8);
        trial.Frames[3][2] = null;

        Assert.Equal(7, Ankles(trial.ToTrc().Replace('\t', ' ')).Count);
        Assert.Contains("1 unreadable (line 10)", Assert.Single(_warnings));
    }

    private List<(double, JointReading)> Ankles(string trc) =>
        [
            .. SkeletonFile
                .Read(
                    _folder.Write("walk.trc", trc),
                    new ReadOptions { OnWarning = warning => _warnings.Add(warning.Message) }
                )
                .Select(frame => (frame.Time.Seconds, frame.Bodies[0].Skeleton[Joint.AnkleRight])),
        ];
}
