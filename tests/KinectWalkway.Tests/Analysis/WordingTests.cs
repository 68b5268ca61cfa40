using KinectWalkway.Analysis;

namespace KinectWalkway.Tests.Analysis;

public sealed class WordingTests
{
    [Theory]
    [InlineData(0.0149, 0.0101, "+0.015 ± 0.011")]
    [InlineData(-0.0212, 0.0209, "−0.0212 ± 0.0209")]
    [InlineData(0.06, 0.0101, "+0.06 ± 0.02")]
    [InlineData(0.009, 0.0101, "+0.01 ± 0.02")]
    public void A_difference_beyond_its_margin_reads_so(double change, double margin, string expected) =>
        Assert.Equal(expected, Wording.Figure(change, margin, "m", isSigned: true).Replace('\u00a0', ' '));
}
