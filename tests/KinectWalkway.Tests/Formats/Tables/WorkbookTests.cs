using KinectWalkway.Core;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Tests.Cli;

namespace KinectWalkway.Tests.Formats.Tables;

public sealed class WorkbookTests : IDisposable
{
    private const string Labels = "Trial 3\ntime_s,side,event\n1.234,L,HS\n1.331,R,toe-off";

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_sheet_with_the_table_reads_as_its_CSV() =>
        Assert.Equal(
            LabelFile.Read(_folder.Write("events.csv", Labels)),
            LabelFile.Read(Workbooks.Write(_folder["events.xlsx"], "Notes,none", Labels))
        );

    [Fact]
    public void Two_such_sheets_are_refused_by_name() =>
        Assert.Contains("\"Sheet1\", \"Sheet2\"", Refusal(Workbooks.Write(_folder["a.xlsx"], Labels, Labels)));

    [Fact]
    public void A_bad_cell_is_named_by_sheet_and_row() =>
        Assert.Contains(
            "sheet \"Sheet1\", line 4",
            Refusal(Workbooks.Write(_folder["a.xlsx"], Labels.Replace("R,", "X,")))
        );

    [Fact]
    public void A_cut_workbook_is_refused()
    {
        var path = Workbooks.Write(_folder["a.xlsx"], Labels);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..400]);

        Assert.Contains("damaged", Refusal(path));
    }

    [Fact]
    public async Task Names_that_differ_only_in_Unicode_form_are_one()
    {
        const string Study = "Zo\u0308ne,speed\nb\u00E9b\u00E9,1\nbe\u0301be\u0301,2\nBE\u0301B\u00C9,3\ncp,4\ncp,5";

        var run = await VerbRun.OfAsync(
            "cohort",
            Workbooks.Write(_folder["a.xlsx"], Study),
            "--group",
            "z\u00F6ne",
            "--measure",
            "speed",
            "--json"
        );

        Assert.Equal(0.2, (double)run.Json["p"]!, 1e-9);
    }

    private static string Refusal(string path) => Assert.Throws<BadInputException>(() => LabelFile.Read(path)).Message;
}
