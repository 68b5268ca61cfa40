using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Cohorts;

/// <param name="Session">The id of a stored session, or a folder of results.</param>
public sealed record ConditionRow(string Person, string Condition, string Session);

/// <summary>Reads which session is whose, and in which condition. A name is spelt as it was first.</summary>
public static class ConditionTable
{
    private static readonly string[] Columns = ["participant", "condition", "session"];

    /// <summary>A folder is looked for beside the table first.</summary>
    public static List<ConditionRow> Read(string path)
    {
        using var table = NamedColumns.Open(path, Columns);
        var columns = Array.ConvertAll(Columns, name => table.Find(name));
        var rows = new List<ConditionRow>();
        string AsFirstSpelt(string name, Func<ConditionRow, string> cell) =>
            rows.Select(cell).FirstOrDefault(known => NameKey.AreSame(known, name), name);
        while (table.Read())
        {
            table.RequireHeaderWidth();
            if (table.RepeatsHeader())
            {
                continue;
            }

            var cells = Array.ConvertAll(columns, column => RequiredWord(table, column));
            var session = table.Row[columns[2]].ToString();
            var beside = Path.Combine(Path.GetDirectoryName(path) ?? "", session);
            rows.Add(
                new ConditionRow(
                    AsFirstSpelt(cells[0], row => row.Person),
                    AsFirstSpelt(cells[1], row => row.Condition),
                    Directory.Exists(beside) ? beside : session
                )
            );
        }

        return rows;
    }

    private static string RequiredWord(DelimitedTable table, int column)
    {
        var word = table.Word(column);
        if (word.Length == 0)
        {
            throw table.Refusal($"{Quoted.Text(table.Header[column])} is empty.");
        }

        return word;
    }
}
