using System.Globalization;
using System.IO.Compression;
using System.Xml.Linq;

namespace KinectWalkway.Tests.Support;

/// <summary>Writes the least that an .xlsx file must have.</summary>
internal static class Workbooks
{
    private static readonly XNamespace Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private static readonly XNamespace Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private static readonly XNamespace Package = "http://schemas.openxmlformats.org/package/2006/relationships";

    /// <param name="sheets">Each as comma-separated lines. What looks like a number is stored as one.</param>
    public static string Write(string path, params string[] sheets)
    {
        File.Delete(path);
        using var archive = ZipFile.Open(path, ZipArchiveMode.Create);
        void Add(string name, XElement root)
        {
            using var stream = archive.CreateEntry($"xl/{name}").Open();
            root.Save(stream, SaveOptions.DisableFormatting);
        }

        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        var listed = numbers.Select(number => new XElement(
            Main + "sheet",
            new XAttribute("name", $"Sheet{number}"),
            new XAttribute("sheetId", number),
            new XAttribute(Links + "id", $"rId{number}")
        ));
        var linked = numbers.Select(number => new XElement(
            Package + "Relationship",
            new XAttribute("Id", $"rId{number}"),
            new XAttribute("Type", $"{Links}/worksheet"),
            new XAttribute("Target", $"worksheets/sheet{number}.xml")
        ));
        Add("workbook.xml", new XElement(Main + "workbook", new XElement(Main + "sheets", listed)));
        Add("_rels/workbook.xml.rels", new XElement(Package + "Relationships", linked));
        foreach (var (number, sheet) in numbers.Zip(sheets))
        {
            var rows = sheet.Split('\n').Select(line => new XElement(Main + "row", line.Split(',').Select(Cell)));
            Add(
                $"worksheets/sheet{number}.xml",
                new XElement(Main + "worksheet", new XElement(Main + "sheetData", rows))
            );
        }

        return path;
    }

    private static XElement Cell(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out _)
            ? new XElement(Main + "c", new XElement(Main + "v", text))
            : new XElement(
                Main + "c",
                new XAttribute("t", "inlineStr"),
                new XElement(Main + "is", new XElement(Main + "t", text))
            );
}
