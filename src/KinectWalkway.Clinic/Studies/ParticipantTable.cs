using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Cohorts;
using KinectWalkway.Analysis.Measuring;
using KinectWalkway.Core;
using KinectWalkway.Formats.Cohorts;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Clinic.Studies;

/// <summary>One participant in one session.</summary>
public sealed record ParticipantRow(
    string Code,
    string Session,
    string Group,
    string Sex,
    string AffectedSide,
    double? AgeYears,
    double? HeightM,
    SessionAnalysis Analysis
)
{
    /// <summary>Empty where none was stated.</summary>
    public string Condition { get; init; } = "";
}

/// <summary>Stored participants as a study's table, with a column for each measure and side.</summary>
public sealed class ParticipantTable
{
    private readonly IReadOnlyList<ParticipantRow> _rows;
    private readonly List<(string Name, Func<ParticipantRow, string> Cell)> _texts =
    [
        ("participant", row => row.Code),
        ("session", row => row.Session),
        ("group", row => row.Group),
        ("sex", row => row.Sex),
        ("affected_side", row => row.AffectedSide),
        ("reference", row => row.Analysis.Norms?.Name ?? ""),
        ("condition", row => row.Condition),
    ];

    private readonly List<(string Name, Func<ParticipantRow, double?> Cell)> _numbers =
    [
        ("age", row => row.AgeYears),
        ("height_m", row => row.HeightM),
        ("walks", row => row.Analysis.WalkCount),
    ];

    public ParticipantTable(IReadOnlyList<ParticipantRow> rows)
    {
        _rows = rows;
        var measures = rows.SelectMany(row => row.Analysis.Measures)
            .Where(measure => measure.Value is not null && measure.Definition.IsComparable);
        foreach (var measure in measures.DistinctBy(measure => measure.Path))
        {
            _numbers.Add((measure.Path, row => row.Analysis.Find(measure.Key, measure.Side)?.Value));
        }
    }

    public List<CohortRow> Rows(CohortColumns columns)
    {
        var group = Find(_texts, columns.Group);
        var subgroup = Find(_texts, columns.Subgroup);
        var person = Find(_texts, columns.Person);
        var measure = Find(_numbers, columns.Measure);
        var age = Find(_numbers, columns.Age);
        if (
            MeasureCatalogue.Find(columns.Measure.Split('.')[0]) is { IsDistanceFromReference: true }
            && _rows.DistinctBy(row => row.Analysis.Norms?.Name).Count() > 1
        )
        {
            throw new BadInputException(
                $"{Quoted.Text(columns.Measure)} is a distance from a reference, "
                    + "and these people have different ones. Choose one with --norms."
            );
        }

        return
        [
            .. _rows.Select(row => new CohortRow(
                person?.Invoke(row) ?? "",
                group!(row),
                measure!(row),
                age?.Invoke(row),
                subgroup?.Invoke(row) ?? ""
            )),
        ];
    }

    public void Write(string path)
    {
        using var file = new PendingFile(path, isOwnerOnly: true);
        var csv = new CsvWriter(file.Stream);
        csv.ByteOrderMark();
        csv.Row([.. _texts.Select(column => column.Name), .. _numbers.Select(column => column.Name)]);
        foreach (var row in _rows)
        {
            _texts.ForEach(column => csv.Text(column.Cell(row)));
            foreach (var value in _numbers.Select(column => column.Cell(row)))
            {
                if (value is { } known)
                {
                    csv.Exact(known);
                }
                else
                {
                    csv.Empty();
                }
            }

            csv.EndRow();
        }

        csv.Flush();
        file.Commit();
    }

    private static Func<ParticipantRow, T>? Find<T>(
        List<(string Name, Func<ParticipantRow, T> Cell)> columns,
        string? name
    )
    {
        if (name is null)
        {
            return null;
        }

        var alike = columns.FindAll(column =>
            ColumnName.Key(column.Name).Contains(ColumnName.Key(name), StringComparison.Ordinal)
        );
        var exact = alike.Find(column => ColumnName.Key(column.Name) == ColumnName.Key(name));
        if (exact.Cell is null)
        {
            var offered = (alike.Count > 0 ? alike : columns).Select(column => column.Name);
            throw new BadInputException(
                $"The stored sessions have no {Quoted.Text(name)}. "
                    + $"They have {Quoted.List(offered)}; --save-table FILE writes all."
            );
        }

        return exact.Cell;
    }
}
