using KinectWalkway.Analysis.Cohorts;
using KinectWalkway.Core;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.Cohorts;

/// <summary>Turns rows into two groups of independent people. Names match in any letter case and Unicode form.</summary>
/// <param name="source">What messages call the rows: their file or store.</param>
public sealed class CohortSelection(string source, CohortColumns columns, Action<string> warn)
{
    private static readonly IEqualityComparer<string> Names = NameKey.Comparer;

    /// <param name="chosenGroups">Two names, or none to take the two that there are, in alphabetical order.</param>
    public Cohort Select(IReadOnlyList<CohortRow> rows, IReadOnlyList<string> chosenGroups)
    {
        var complete = rows.Where(row => row.Group.Length > 0 && row.Value is not null).ToList();
        if (complete.Count < rows.Count)
        {
            warn(
                $"{source}: left out for want of {Quoted.Text(columns.Group)} or {Quoted.Text(columns.Measure)}: "
                    + $"{rows.Count - complete.Count} of {rows.Count} rows."
            );
        }

        var groups = ChooseGroups(
            [.. Spellings(complete.Select(row => row.Group)).Order(StringComparer.OrdinalIgnoreCase)],
            chosenGroups
        );
        var subgroups = Spellings(complete.Select(row => row.Subgroup));
        var used = complete.Where(row => groups.Contains(row.Group, Names)).ToList();
        var people = used.Index().GroupBy(entry => PersonKey(entry.Item, entry.Index), entry => entry.Item, Names);
        var members = people.Select(person => ToMember([.. person], groups, subgroups)).ToList();

        if (members.Count < used.Count)
        {
            warn(
                $"{source}: {used.Count} rows are of {members.Count} people. "
                    + "Each person counts once, with the mean of their rows."
            );
        }

        WarnOfUnknown(columns.Age, members.Count(member => member.Age is null), "the correlation and the classifier");
        WarnOfUnknown(columns.Subgroup, members.Count(member => member.Subgroup is null), "the subgroups");
        return new Cohort(groups[0], groups[1], members);
    }

    /// <summary>
    /// A row that names nobody is a person of its own. No name holds a line break, so the keys cannot clash.
    /// </summary>
    private static string PersonKey(CohortRow row, int index) => row.Person.Length > 0 ? row.Person : $"row\n{index}";

    private static List<string> Spellings(IEnumerable<string> names) =>
        [.. names.Where(name => name.Length > 0).Distinct(Names)];

    private List<string> ChooseGroups(List<string> found, IReadOnlyList<string> chosen)
    {
        var foundText = found.Count switch
        {
            0 => "no groups",
            1 => $"only the group {Quoted.List(found)}",
            _ => $"the groups {Quoted.List(found)}",
        };
        var what =
            $"{source}: with a value of {Quoted.Text(columns.Measure)}, {Quoted.Text(columns.Group)} has {foundText}";

        string AsFound(string name) =>
            found.Find(group => Names.Equals(group, name.Trim()))
            ?? throw new BadInputException($"{what}, and not {Quoted.Text(name)}.");

        var groups = chosen.Count == 0 ? found : [.. chosen.Select(AsFound).Distinct()];
        if (groups.Count != 2)
        {
            var advice = found.Count < 2 ? "" : ": choose them with --groups FIRST SECOND";
            throw new BadInputException($"{what}. Two are needed{advice}.");
        }

        return groups;
    }

    private Member ToMember(List<CohortRow> rows, List<string> groups, List<string> subgroups) =>
        new(
            OnlyOne(rows, row => row.Group, groups)!,
            rows.Average(row => row.Value!.Value),
            rows.Average(row => row.Age),
            OnlyOne(rows, row => row.Subgroup, subgroups)
        );

    private string? OnlyOne(List<CohortRow> rows, Func<CohortRow, string> cell, List<string> spellings)
    {
        var names = spellings.FindAll(name => rows.Exists(row => Names.Equals(cell(row), name)));
        if (names.Count > 1)
        {
            throw new BadInputException(
                $"{source}: person {Quoted.Text(rows[0].Person)} is in each of {Quoted.List(names)}, "
                    + "and the test needs different people in each group. "
                    + "If these are different people, give each a code of their own. "
                    + "For one person before and after, use 'walkway compare'."
            );
        }

        return names.FirstOrDefault();
    }

    private void WarnOfUnknown(string? column, int count, string use)
    {
        if (column is not null && count > 0)
        {
            var people = count == 1 ? "person" : "people";
            warn($"{source}: left out of {use} for want of {Quoted.Text(column)}: {count} {people}.");
        }
    }
}
