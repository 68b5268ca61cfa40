using System.Text;
using KinectWalkway.Formats.Tables;

namespace KinectWalkway.Tests.Formats.Tables;

public sealed class CsvWriterTests
{
    [Theory]
    [InlineData("P-07", "P-07")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @home", "' @home")]
    [InlineData("-2, \"left\"", "\"'-2, \"\"left\"\"\"")]
    [InlineData("a;=b", "\"a;=b\"")]
    public void Text_stays_text(string text, string cell) => Assert.Equal(cell, Written(csv => csv.Text(text)));

    [Theory]
    [InlineData(-0.0456, "-0.046")]
    [InlineData(-0.0001, "0.000")]
    [InlineData(1234.9999, "1235.000")]
    [InlineData(1e30, "1E+30")]
    [InlineData(double.NaN, "")]
    [InlineData(null, "")]
    public void Numbers_are_rounded_and_unknown_ones_are_empty(double? value, string cell) =>
        Assert.Equal(cell, Written(csv => csv.Number(value, decimals: 3)));

    [Theory]
    [InlineData(long.MinValue, "-9223372036854775808")]
    [InlineData(long.MaxValue, "9223372036854775807")]
    public void Every_whole_number_is_written(long value, string cell) =>
        Assert.Equal(cell, Written(csv => csv.WholeNumber(value)));

    private static string Written(Action<CsvWriter> write)
    {
        using var bytes = new MemoryStream();
        var csv = new CsvWriter(bytes);
        write(csv);
        csv.Flush();
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
