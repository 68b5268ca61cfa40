using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Cohorts;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Clinic.Comparing;
using KinectWalkway.Core;
using KinectWalkway.Formats.Cohorts;
using KinectWalkway.Records;

namespace KinectWalkway.Clinic.Studies;

/// <summary>From the rows of a table of conditions to the PARAFAC model of one joint's paths.</summary>
public static class ConditionStudy
{
    /// <param name="table">Null for the stored walks' conditions.</param>
    /// <param name="storedConditions">Of those, the ones to take, the baseline first; empty for all.</param>
    public static ConditionShapes Fit(
        SessionFinder finder,
        string? table,
        string[] storedConditions,
        CurveDefinition joint,
        int factors
    )
    {
        var rows = Rows(table, storedConditions, finder);
        List<ConditionPath> paths = [];
        foreach (var sessions in rows.GroupBy(row => (row.Person, row.Condition)))
        {
            var pooled = SessionAnalysis.Of(sessions.SelectMany(row => finder.Walks(row.Session)));
            foreach (var shape in pooled.Shapes.Where(shape => shape.Curve == joint))
            {
                paths.Add(new ConditionPath(sessions.Key.Person, sessions.Key.Condition, shape.Side, shape.PathM));
            }
        }

        Sources.WarnIfMixed(rows.Select(row => finder.SourceOf(row.Session)).OfType<string>(), finder.Warn);
        var people = rows.Select(row => row.Person).Distinct();
        var conditions = rows.Select(row => row.Condition).Distinct();
        return ConditionShapes.Of(paths, [.. people], [.. conditions], factors);
    }

    private static List<ConditionRow> Rows(string? table, string[] conditions, SessionFinder finder)
    {
        if (table is null)
        {
            return finder.OnStore(record => StoredParticipants.ConditionRows(record, conditions));
        }

        if (conditions.Length > 0)
        {
            throw new BadInputException("--conditions is for stored sessions. Leave it out, or leave out the table.");
        }

        // Of a session with several conditions, a row means the walks of its own.
        return ConditionTable
            .Read(table)
            .ConvertAll(row =>
            {
                var parts = finder.Parts(row.Session);
                var own = parts.Find(part => Conditions.AreSame(part.Condition, row.Condition));
                return own is null ? row : row with { Session = own.Name };
            });
    }
}
