using System.Numerics;
using System.Text;
using CsCheck;
using KinectWalkway.Core;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Tables;
using static KinectWalkway.Tests.Formats.SampleTable;

namespace KinectWalkway.Tests.Formats.Skeletons;

public sealed class SkeletonSpellingTests : IDisposable
{
    private readonly SampleTable _table = new();

    public void Dispose() => _table.Dispose();

    [Fact]
    public void Any_mix_of_spellings_gives_the_same_frames()
    {
        var random = new Random(7);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        for (var trial = 0; trial < 200; trial++)
        {
            var (timeName, perSecond) = Pick(
                ("time_s", 1),
                ("Time", 1),
                ("Time (ms)", 1000),
                ("timestamp", 1000),
                ("TIMESTAMP", 1_000_000),
                ("time [µs]", 1_000_000)
            );
            var name = Pick<Func<Joint, char, string>>(
                (j, a) => $"{j.Name()} ({a})",
                (j, a) => $"{j}.{char.ToUpperInvariant(a)}",
                (j, a) => $"{a}_{j.Name()}"
            );
            var perMetre = Pick(1, 1000);
            var rows = Cells(timeName, perSecond, perMetre, name);
            var order = Enumerable.Range(0, rows[0].Length).OrderBy(_ => random.Next()).ToArray();
            var (separator, mark, quote) = Pick(
                (",", '.', ""),
                (";", ',', ""),
                ("\t", ',', ""),
                ("; ", '.', ""),
                (",", ',', "\""),
                ("\t", '.', "\"")
            );

            // Between commas and among whole numbers, "1,040" is rightly refused as ambiguous.
            mark = separator == "," && perMetre > 1 ? '.' : mark;
            var cells = rows.Select(
                    (row, line) =>
                        order.Select(column =>
                            quote + (line == 0 ? row[column] : row[column].Replace('.', mark)) + quote
                        )
                )
                .ToList();
            cells.Insert(random.Next(cells.Count), Pick<string[]>([], ["", "", ""], ["# paused"]));
            var lineEnd = Pick("\n", "\r\n", "\r", "\r\r\n");
            var text = Pick("", $"Séance 3, Zoë; salle 2{lineEnd}{lineEnd}") + Join(cells, separator, lineEnd);
            var encoding = Pick(Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1);

            AssertFrames(
                _table.Read([
                    .. Pick([], encoding.GetPreamble()),
                    .. encoding.GetBytes(Pick(text, text.TrimEnd('\r', '\n'))),
                ])
            );
            Assert.Empty(_table.Warnings);
        }
    }

    [Fact]
    public void Plain_numbers_are_read_as_the_framework_reads_them()
    {
        var spelling = NumberSpelling.Learn(["0.5"], ',');
        Gen.Select(Gen.Double[-1e7, 1e7], Gen.Int[0, 17])
            .Sample(
                (number, decimals) =>
                {
                    var text = number.ToString($"F{decimals}", System.Globalization.CultureInfo.InvariantCulture);
                    return spelling.TryParse(text, out var value)
                        && value == double.Parse(text, System.Globalization.CultureInfo.InvariantCulture);
                },
                seed: "0N0XIzNsQ0O2",
                iter: 2000,
                threads: 1
            );
    }

    [Theory]
    [InlineData("0,5", "1,234", 1.234)]
    [InlineData("0.5", "1.234", 1.234)]
    [InlineData("2,215.3", "1,234", 1234.0)]
    [InlineData("2.215,3", "1.234", 1234.0)]
    [InlineData("0,5", "−1\u202F234,5", -1234.5)]
    [InlineData("0,5", "1,5E-3", 0.0015)]
    [InlineData("0.5", "1,234", null)]
    [InlineData("0,5", "1.234", null)]
    [InlineData("0.5", "1.2.3", null)]
    [InlineData("0.5", "Infinity", null)]
    public void A_number_is_read_as_the_others_in_its_table_suggest(string other, string cell, double? expected) =>
        Assert.Equal(expected, NumberSpelling.Learn([other], ';').TryParse(cell, out var value) ? value : null);

    [Fact]
    public void Joint_names_may_stand_over_a_row_of_axes_and_a_row_of_units()
    {
        var rows = Cells("Time", perMetre: 100, name: (joint, axis) => axis == 'x' ? joint.ToString() : "");
        rows.Insert(1, ["", .. Joints.SelectMany(_ => new[] { "X", "Y", "Z" })]);
        rows.Insert(2, ["s", .. Enumerable.Repeat("cm", 3 * Joints.Length)]);

        AssertFrames(_table.Read(rows));
    }

    [Fact]
    public void A_Kinect_v2_table_is_turned_to_Azure_axes()
    {
        var frame = Assert.Single(
            _table.Read(
                "SpineBase.X,SpineBase.Y,SpineBase.Z,SpineBase.State,AnkleLeft.X,AnkleLeft.Y,AnkleLeft.Z\n0.5,0.1,3,Inferred,0.4,-0.8,3\n",
                rateHz: 30
            )
        );

        Assert.Equal(
            new JointReading(new Vector3(-0.5f, -0.1f, 3), JointConfidence.Low),
            frame.Bodies[0].Skeleton[Joint.Pelvis]
        );
        Assert.Equal(new Vector3(-0.4f, 0.8f, 3), frame.Bodies[0].Skeleton[Joint.AnkleLeft].PositionM);
    }

    [Fact]
    public void A_table_without_a_header_may_begin_with_a_bad_row()
    {
        string[] row = [.. Enumerable.Range(0, 25).SelectMany(joint => new[] { "0.1", $"{-0.05m * joint}", "3" })];

        var frame = Assert.Single(
            _table.Read(
                [
                    ["#DIV/0!", .. row[1..]],
                    row,
                ],
                rateHz: 10
            )
        );

        Assert.Equal(0.1, frame.Time.Seconds);
        Assert.Equal(new Vector3(-0.1f, 0.7f, 3), frame.Bodies[0].Skeleton[Joint.AnkleLeft].PositionM);
    }

    [Fact]
    public void Kinect_v2_names_over_Azure_axes_are_not_turned_upside_down() =>
        AssertFrames(
            _table.Read(Cells(name: (joint, axis) => $"{(joint == Joint.Pelvis ? "SpineBase" : joint)}.{axis}"))
        );

    [Fact]
    public void Without_times_a_garbage_row_still_takes_its_turn()
    {
        var rows = Cells().Select(row => row[1..]).ToList();
        rows[3][0] = "?";

        Assert.Equal(
            [0, 40_000, 120_000],
            _table.Read(rows, rateHz: 25).Take(3).Select(frame => frame.Time.Microseconds)
        );
    }

    [Theory]
    [InlineData("time_s", "0", "0.1")]
    [InlineData("frame", "0", "1")]
    [InlineData("remark", "a", "b")]
    public void Rows_of_different_bodies_are_one_frame(string column, string first, string second)
    {
        var frames = _table.Read(
            $"{column},body_id,PELVIS_x,PELVIS_y,PELVIS_z\n{first},4,1,1,1\n{first},9,2,1,1\n{second},9,2,1,1\n",
            rateHz: 10
        );

        Assert.Equal(
            ["0: 4 9", "100000: 9"],
            frames.Select(frame =>
                $"{frame.Time.Microseconds}: {string.Join(' ', frame.Bodies.Select(body => body.Id))}"
            )
        );
    }

    [Theory]
    [InlineData("", "k1.csv: the file is empty")]
    [InlineData("a,b\n1,2\n", "k1.csv, line 1: no header")]
    [InlineData("PK\u0003\u0004", "workbook")]
    [InlineData("Title\nPELVIS_x,PELVIS_y,PELVIS_z\n1,2,3\n", "line 2: the table has no time column")]
    [InlineData("time_s,PELVIS_x,PELVIS_y\n1,2,3\n", "line 1: the joint of \"PELVIS_x\" has no z column")]
    [InlineData("time_s,PELVIS_x,PELVIS_y,PELVIS_z,pelvis.x\n", "columns 2 and 5")]
    [InlineData("time_s,PELVIS_x,PELVIS_y,PELVIS_z,Time (s)\n", "two columns are named")]
    [InlineData("time_s,PELVIS_x_m,PELVIS_y_mm,PELVIS_z\n", "different units")]
    [InlineData("time,PELVIS_x,PELVIS_y,PELVIS_z\n1,1,1,1\n2,1,1,1\n", "the unit of column \"time\" is not clear")]
    [InlineData("time_s,PELVIS_x,PELVIS_y,PELVIS_z\n0,1,1,5,1,5\n", "line 2: the row has 6 cells and the header 4")]
    [InlineData(
        "time_s,PELVIS_x,PELVIS_y,PELVIS_z,PELVIS_c\n0,1,1,1,0.9\n",
        "line 2: in column \"PELVIS_c\", \"0.9\" is not a confidence"
    )]
    public void An_ambiguous_table_is_refused_with_its_line_and_cause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<BadInputException>(() => _table.Read(text)).Message);

    [Fact]
    public void Units_that_do_not_fit_a_body_or_a_camera_are_refused()
    {
        Assert.Contains(
            "neither metres nor millimetres",
            Assert.Throws<BadInputException>(() => _table.Read(Cells(perMetre: 100))).Message
        );
        Assert.Contains(
            "frames are 40 s apart",
            Assert.Throws<BadInputException>(() => _table.Read(Cells(perSecond: 1000))).Message
        );
    }

    [Fact]
    public void An_endless_line_is_refused() =>
        Assert.Contains(
            "line 1: the line is longer",
            Assert.Throws<BadInputException>(() => _table.Read(new string('1', 2 * LineReader.MaxLineChars))).Message
        );
}
