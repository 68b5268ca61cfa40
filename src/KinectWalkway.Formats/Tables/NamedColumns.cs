using KinectWalkway.Core;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Tables;

/// <summary>Opens a table by the names of the columns that it must have.</summary>
public static class NamedColumns
{
    public static DelimitedTable Open(string path, IReadOnlyList<string> names)
    {
        var expected = $"the columns {Quoted.List(names)}";
        try
        {
            return DelimitedTable.Open(path, cells => names.All(name => Has(cells, name)), expected);
        }
        catch (BadInputException)
        {
            // A line with some of the names is most likely the header, and the other names are misspelt.
            using var table = DelimitedTable.Open(path, cells => names.Any(name => Has(cells, name)), expected);
            var missing = names.Where(name => !Has(table.Header, name));
            throw table.Refusal(
                $"there is no column {Quoted.List(missing)}. The columns are {Quoted.List(table.Header)}."
            );
        }
    }

    /// <summary>A cell as a name: on one line, with single spaces, and with accents composed in one way.</summary>
    public static string Word(this DelimitedTable table, int column)
    {
        var printable = string.Concat(table.Text(column).Select(letter => char.IsControl(letter) ? ' ' : letter));
        var words = printable.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        return NameKey.Composed(string.Join(' ', words));
    }

    private static bool Has(IReadOnlyList<string> cells, string name) =>
        cells.Any(cell => ColumnName.Key(cell) == ColumnName.Key(name));
}
