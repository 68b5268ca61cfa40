using System.CommandLine;
using KinectWalkway.Analysis.Cohorts;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Cli.Output;
using KinectWalkway.Clinic.Studies;
using KinectWalkway.Core;
using KinectWalkway.Formats.Cohorts;
using KinectWalkway.Records.Auditing;
using KinectWalkway.Reports.Cohorts;
using KinectWalkway.Reports.Plots;

namespace KinectWalkway.Cli.Cohorts;

internal sealed class CohortVerb
{
    private readonly Argument<string?> _table = new("TABLE")
    {
        Description = "A CSV file with a row for each person. Without it, each stored participant's latest session.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _group = Column("--group", "The column that says who is in which group.");
    private readonly Option<string> _measure = Column("--measure", "The column to compare.");
    private readonly Option<string> _age = Column(
        "--age",
        "Correlate with this column, and classify by it and the measure."
    );
    private readonly Option<string> _by = Column(
        "--by",
        "Repeat everything for each value of this column, such as sex."
    );
    private readonly Option<string> _person = Column(
        "--person",
        "Rows that agree in this column are one person's, and are averaged."
    );
    private readonly Option<string[]> _groups = new("--groups")
    {
        Description = "The two groups to compare. The first is the classifier's positive class.",
        HelpName = "FIRST SECOND",
        Arity = new ArgumentArity(2, 2),
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly Flag<string> _condition = new(
        "--condition",
        "NAME",
        "Of stored sessions, take the walks in this condition."
    );
    private readonly Option<string> _data = CommonFlags.Data();
    private readonly Flag<string> _saveTable = new(
        "--save-table",
        "FILE",
        "Write every measure of the stored participants as a table."
    );
    private readonly Option<string> _plots = CommonFlags.Plots();
    private readonly Option<bool> _json = CommonFlags.Json("one object");

    public static Command Create()
    {
        var verb = Verb.Create(
            "cohort",
            $"Compares two groups of people on a measure. {CohortAnalysis.Caution}",
            "walkway cohort study.csv --group diagnosis --measure balance --age age --by sex --plots plots"
        );
        var flags = new CohortVerb();
        verb.Add(flags._table);
        verb.AddOptions(
            flags._group,
            flags._measure,
            flags._age,
            flags._by,
            flags._groups,
            flags._person,
            flags._condition,
            flags._data,
            flags._saveTable,
            flags._plots,
            flags._json
        );
        verb.Add(ParafacVerb.Create());
        var norms = new NormsFlag(verb);
        verb.SetAction(parsed => flags.Run(parsed, norms));
        return verb;
    }

    private static Option<string> Column(string name, string description) =>
        new(name) { Description = description, HelpName = "COLUMN" };

    private void Run(ParseResult parsed, NormsFlag norms)
    {
        var terminal = new Terminal(parsed);
        var path = parsed.GetValue(_table);
        var condition = parsed.GetValue(_condition);
        if (path is not null && (parsed.GetValue(_data) ?? parsed.GetValue(_saveTable) ?? condition) is not null)
        {
            throw new BadInputException(
                "--condition, --data and --save-table are for stored sessions. Leave them out, or leave out the table."
            );
        }

        var source = path ?? RecordFlags.DataFolder(parsed.GetValue(_data));
        var stored = new Lazy<ParticipantTable>(() =>
            RecordFlags.OnStore(source, record =>
                StoredParticipants.Read(record, condition, norms.Read(parsed), terminal.Warn)
            )
        );
        if (parsed.GetValue(_saveTable) is { } saved)
        {
            stored.Value.Write(saved);
            RecordFlags.OnStore(source, record => record.Audit(AuditActions.Exported, "a table of all participants"));
            terminal.Progress.WriteLine($"Wrote {saved}.");
            if (parsed.GetValue(_measure) is null)
            {
                return;
            }
        }

        var columns = ReadColumns(parsed, isStored: path is null);
        var rows = path is null ? stored.Value.Rows(columns) : CohortTable.Read(path, columns);
        var cohort = new CohortSelection(source, columns, terminal.Warn).Select(rows, parsed.GetValue(_groups) ?? []);
        var results = new CohortResults(cohort, columns);
        PlotFolder.Write(parsed.GetValue(_plots), results.Plots(), terminal.Progress);
        if (parsed.GetValue(_json))
        {
            terminal.Print(results.ToJson());
        }
        else
        {
            results.WriteText(terminal.Output);
        }
    }

    private CohortColumns ReadColumns(ParseResult parsed, bool isStored)
    {
        string Required(Option<string> option) =>
            parsed.GetValue(option)
            ?? throw new BadInputException(
                $"{option.Name} COLUMN is needed. Add --help to see the usage and an example."
            );

        var group = isStored ? parsed.GetValue(_group) ?? "group" : Required(_group);
        return new CohortColumns(
            group,
            Required(_measure),
            parsed.GetValue(_age),
            parsed.GetValue(_by),
            parsed.GetValue(_person)
        );
    }
}
