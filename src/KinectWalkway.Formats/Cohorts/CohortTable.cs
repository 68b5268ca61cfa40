using KinectWalkway.Analysis.Cohorts;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Cohorts;

/// <summary>Reads a study's table: a header, then a row for each person or each walk.</summary>
public static class CohortTable
{
    /// <summary>Beyond any study of gait. The rows are all held in memory.</summary>
    internal const int MaxRows = 100_000;

    /// <summary>Far beyond any measure of gait, and safe to square and sum.</summary>
    private const double LargestValue = 1e100;

    private static readonly string[] PersonNames = ["participant", "subject", "participant_id", "subject_id", "person"];

    public static List<CohortRow> Read(string path, CohortColumns columns)
    {
        string?[] names = [columns.Group, columns.Measure, columns.Age, columns.Subgroup, columns.Person];
        using var table = NamedColumns.Open(path, [.. names.OfType<string>()]);
        int Find(string? name) => name is null ? -1 : table.Find(name);
        var group = Find(columns.Group);
        var measure = Find(columns.Measure);
        var age = Find(columns.Age);
        var subgroup = Find(columns.Subgroup);
        var person = columns.Person is null ? table.Find(PersonNames) : Find(columns.Person);

        var rows = new List<CohortRow>();
        while (table.Read())
        {
            table.RequireHeaderWidth();
            if (rows.Count == MaxRows)
            {
                throw table.Refusal(
                    $"a study's table may have at most {MaxRows} rows. Give one for each person or walk."
                );
            }

            if (!table.RepeatsHeader())
            {
                rows.Add(
                    new CohortRow(
                        Known(table, person),
                        Known(table, group),
                        Number(table, measure),
                        Number(table, age),
                        Known(table, subgroup)
                    )
                );
            }
        }

        return rows;
    }

    /// <summary>
    /// Of the marks for a missing number, "none" is left out: it is a common name for a control group.
    /// </summary>
    private static string Known(DelimitedTable table, int column)
    {
        var word = table.Word(column);
        var isMissing = NumberSpelling.IsMissing(word) && !word.Equals("none", StringComparison.OrdinalIgnoreCase);
        return isMissing ? "" : word;
    }

    private static double? Number(DelimitedTable table, int column)
    {
        var value = table.Number(column);
        if (value is > LargestValue or < -LargestValue)
        {
            throw table.Refusal(
                $"the number in column {Quoted.Text(table.Header[column])} is too large to be a measure."
            );
        }

        return value;
    }
}
