using KinectWalkway.Cli.Flags;
using KinectWalkway.Core;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records;

namespace KinectWalkway.Cli.Cohorts;

/// <summary>Two names that a <see cref="SessionFinder"/> knows.</summary>
internal sealed record ComparisonPair(string Before, string After);

/// <summary>Works out what to set side by side, so that no side mixes conditions.</summary>
/// <param name="condition">The only one to take; null for all.</param>
internal sealed class ComparisonPairs(SessionFinder source, string? condition, Action<string> warn)
{
    /// <summary>Each further condition against the first.</summary>
    public List<ComparisonPair> WithinSession(string session)
    {
        var parts = source.Parts(session);
        if (parts.Count < 2)
        {
            throw new BadInputException(
                $"{session} has no two conditions to compare. Give two sessions, or --participant CODE."
            );
        }

        return Wanted(session, parts[1..]).ConvertAll(part => new ComparisonPair(parts[0].Name, part.Name));
    }

    public List<ComparisonPair> BetweenSessions(string before, string after) =>
        Between(Wanted(before, source.Parts(before)), Wanted(after, source.Parts(after)));

    public List<ComparisonPair> OfParticipant(string code)
    {
        var visits = RecordFlags.OnStore(source.DataFolder, record =>
            StoredParticipants.Visits(record, code, condition)
        );
        if (visits is [{ Parts.Count: > 1 } only])
        {
            return WithinSession(only.Session.Id);
        }

        if (visits.Count < 2)
        {
            var inCondition = condition is null ? "" : $" in the condition {Quoted.Text(condition)}";
            throw new BadInputException(
                $"Participant {Quoted.Text(code)} has fewer than two sessions with a usable walk{inCondition}."
            );
        }

        return Between(NamedPart.Of(visits[^2].Parts), NamedPart.Of(visits[^1].Parts));
    }

    /// <summary>Each condition that both have. Two single conditions are compared even if they differ.</summary>
    private List<ComparisonPair> Between(List<NamedPart> before, List<NamedPart> after)
    {
        var same = before
            .Join(
                after,
                part => part.Condition,
                part => part.Condition,
                (first, second) => new ComparisonPair(first.Name, second.Name)
            )
            .ToList();
        if (same.Count > 0)
        {
            return same;
        }

        if (before.Count > 1 || after.Count > 1)
        {
            throw new BadInputException(
                $"These sessions have no condition in common. Name the two to compare, as in: {before[0].Name} {after[0].Name}"
            );
        }

        warn($"the conditions differ: {Conditions.List([before[0].Condition, after[0].Condition])}.");
        return [new ComparisonPair(before[0].Name, after[0].Name)];
    }

    private List<NamedPart> Wanted(string session, List<NamedPart> parts)
    {
        var wanted = parts.FindAll(part => condition is null || Conditions.AreSame(part.Condition, condition));
        if (wanted.Count == 0)
        {
            throw new BadInputException(
                $"{session} has no walks to compare in the condition {Quoted.Text(condition)}."
            );
        }

        return wanted;
    }
}
