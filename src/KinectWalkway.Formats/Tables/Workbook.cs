using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using KinectWalkway.Core;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Tables;

/// <summary>Reads the sheets of an .xlsx file as tab-separated text, with a line for each row.</summary>
internal static class Workbook
{
    /// <summary>A sheet is held in memory.</summary>
    public const int MaxUnpackedBytes = 32 * 1024 * 1024;

    /// <summary>Formatting can stretch a small table over a million rows.</summary>
    private const int MaxCells = 20_000_000;

    private const int MaxSheetChars = 8 * 1024 * 1024;

    /// <summary>Any zip archive is taken for one, and refused when it is read if it is not.</summary>
    public static bool Holds(string path)
    {
        using var stream = TextFile.OpenBytes(path);
        Span<byte> start = stackalloc byte[4];
        return start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]
            is [(byte)'P', (byte)'K', 3, 4];
    }

    /// <summary>The table on the one visible sheet that has it.</summary>
    /// <param name="open">Refuses a sheet without the table.</param>
    public static DelimitedTable OnlyTable(string path, Func<LineReader, DelimitedTable> open)
    {
        var found = new List<(string Sheet, DelimitedTable Table)>();
        BadInputException? firstRefusal = null;
        foreach (var (sheet, text) in ReadSheets(path))
        {
            try
            {
                found.Add((sheet, open(new LineReader($"{path}, sheet {Quoted.Text(sheet)}", new StringReader(text)))));
            }
            catch (BadInputException refusal)
            {
                firstRefusal ??= refusal;
            }
        }

        return found switch
        {
            [var only] => only.Table,
            [] => throw firstRefusal ?? new BadInputException($"{path}: the workbook is empty."),
            _ => throw new BadInputException(
                $"{path}: the sheets {Quoted.List(found.Select(one => one.Sheet))} each have such a table. "
                    + "Hide all but one, or save that one as CSV."
            ),
        };
    }

    private static List<(string Sheet, string Text)> ReadSheets(string path)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        using var stream = TextFile.OpenBytes(path);
        try
        {
            RequireSmallWorkbook(stream, path);
            using var reader = ExcelReaderFactory.CreateOpenXmlReader(stream);
            var sheets = new List<(string, string)>();
            var cellsLeft = MaxCells;
            do
            {
                var isHidden = reader.VisibleState is "hidden" or "veryhidden";
                if (!isHidden && ReadSheet(reader, path, ref cellsLeft) is var text && !string.IsNullOrWhiteSpace(text))
                {
                    sheets.Add((reader.Name ?? "", text));
                }
            } while (reader.NextResult());
            return sheets;
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // The library lets through whatever its zip, XML and number parsers throw.
            throw new BadInputException($"{path}: the workbook is damaged. Save its sheet as CSV.", error);
        }
    }

    private static void RequireSmallWorkbook(FileStream stream, string path)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (!archive.Entries.Any(entry => entry.FullName.StartsWith("xl", StringComparison.OrdinalIgnoreCase)))
        {
            throw new BadInputException(
                $"{path}: this is an archive, or a workbook that is not .xlsx. Unpack it, or save a sheet as CSV."
            );
        }

        if (archive.Entries.Sum(entry => (double)entry.Length) > MaxUnpackedBytes)
        {
            throw TooLarge(path);
        }

        stream.Position = 0;
    }

    private static string ReadSheet(IExcelDataReader reader, string path, ref int cellsLeft)
    {
        var text = new StringBuilder();
        while (reader.Read())
        {
            cellsLeft -= Math.Max(1, reader.FieldCount);
            var lineStart = text.Length;
            for (var column = 0; column < reader.FieldCount && text.Length <= MaxSheetChars; column++)
            {
                text.Append(Cell(reader.GetValue(column))).Append('\t');
            }

            if (cellsLeft < 0 || text.Length > MaxSheetChars)
            {
                throw TooLarge(path);
            }

            while (text.Length > lineStart && text[^1] == '\t')
            {
                text.Length--;
            }

            text.Append('\n');
        }

        return text.ToString();
    }

    /// <summary>A number is its value, whatever the sheet shows. A cell with an error is empty.</summary>
    private static string? Cell(object? value) =>
        value switch
        {
            string words => $"\"{words.ReplaceLineEndings(" ").Replace("\"", "\"\"", StringComparison.Ordinal)}\"",
            DateTime date => date.ToString("s", CultureInfo.InvariantCulture),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static BadInputException TooLarge(string path) =>
        new($"{path}: the workbook is too large to be read. Save its sheet as CSV.");
}
