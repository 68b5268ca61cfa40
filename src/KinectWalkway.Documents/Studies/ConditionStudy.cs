using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Cohorts;
using KinectWalkway.Analysis.Kinematics;
using KinectWalkway.Formats.Cohorts;

namespace KinectWalkway.Documents.Studies;

/// <summary>From the rows of a table of conditions to the PARAFAC model of one joint's paths.</summary>
public static class ConditionStudy
{
    public static ConditionShapes Fit(
        List<ConditionRow> rows,
        Func<string, IEnumerable<WalkAnalysis>> walksOfSession,
        LegJoint joint,
        int factors
    )
    {
        List<ConditionPath> paths = [];
        foreach (var sessions in rows.GroupBy(row => (row.Person, row.Condition)))
        {
            var pooled = SessionAnalysis.Of(sessions.SelectMany(row => walksOfSession(row.Session)));
            foreach (var shape in pooled.Shapes.Where(shape => shape.Joint == joint))
            {
                paths.Add(new ConditionPath(sessions.Key.Person, sessions.Key.Condition, shape.Side, shape.PathM));
            }
        }

        var people = rows.Select(row => row.Person).Distinct();
        var conditions = rows.Select(row => row.Condition).Distinct();
        return ConditionShapes.Of(paths, [.. people], [.. conditions], factors);
    }
}
