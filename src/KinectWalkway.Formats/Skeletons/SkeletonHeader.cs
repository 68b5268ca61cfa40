using KinectWalkway.Formats.Tables;

namespace KinectWalkway.Formats.Skeletons;

/// <summary>
/// Finds the names of a skeleton table's columns: in one row, in two, or implied by the order of the Kinect v2 SDK.
/// </summary>
internal static class SkeletonHeader
{
    public const string Expected = "time_s and joint columns such as PELVIS_x, PELVIS_y, PELVIS_z";

    private const int AxisCount = 3;

    private static readonly string[] KinectV2Order =
    [
        "SpineBase",
        "SpineMid",
        "Neck",
        "Head",
        "ShoulderLeft",
        "ElbowLeft",
        "WristLeft",
        "HandLeft",
        "ShoulderRight",
        "ElbowRight",
        "WristRight",
        "HandRight",
        "HipLeft",
        "KneeLeft",
        "AnkleLeft",
        "FootLeft",
        "HipRight",
        "KneeRight",
        "AnkleRight",
        "FootRight",
        "SpineShoulder",
        "HandTipLeft",
        "ThumbLeft",
        "HandTipRight",
        "ThumbRight",
    ];

    public static bool Matches(IReadOnlyList<string> cells) =>
        cells.Count(cell => JointColumnName.Parse(cell) is not null) > 1
        || cells.Count(JointColumnName.IsJoint) > 1
        || IsKinectV2Row(cells);

    /// <summary>
    /// Reads past the header. <paramref name="hasRow"/> says whether the table's current row is then its first row of
    /// data.
    /// </summary>
    public static IReadOnlyList<string> Read(DelimitedTable table, out bool hasRow)
    {
        if (IsKinectV2Row(table.Header))
        {
            if (table.TitleWidth >= KinectV2Order.Length)
            {
                throw table.Refusal($"the names above this row are not known. A header needs {Expected}.");
            }

            hasRow = true;
            return [.. KinectV2Order.SelectMany(joint => new[] { $"{joint}.X", $"{joint}.Y", $"{joint}.Z" })];
        }

        var names = table.Header;
        hasRow = table.Read();
        while (hasRow && ContinuesHeader(table.Row.ToArray()))
        {
            names = Join(names, table.Row.ToArray());
            hasRow = table.Read();
        }

        return CarryJoints(names);
    }

    /// <summary>In "Spine Base X, Y, Z" the joint is named once.</summary>
    private static List<string> CarryJoints(IReadOnlyList<string> names)
    {
        var carried = new List<string>();
        JointColumnName? before = null;
        var jointWords = "";
        foreach (var name in names)
        {
            var nextAxis = before?.Part switch
            {
                JointPart.X => "y",
                JointPart.Y => "z",
                _ => null,
            };
            var goesOn = ColumnName.Key(name) == nextAxis;
            carried.Add(goesOn ? $"{jointWords} {name}" : name);
            before = JointColumnName.Parse(carried[^1]);
            if (before?.Part == JointPart.X)
            {
                jointWords = WithoutAxis(name);
            }
        }

        return carried;
    }

    /// <summary>No joint and no unit has an X in its name.</summary>
    private static string WithoutAxis(string name) => name.Replace("x", "", StringComparison.OrdinalIgnoreCase).Trim();

    /// <summary>The first row may have its faults like any other, so not every cell has to be a number.</summary>
    private static bool IsKinectV2Row(IReadOnlyList<string> cells) =>
        cells.Count == AxisCount * KinectV2Order.Length
        && cells.Count(cell => NumberSpelling.IsNumber(cell) || NumberSpelling.IsMissing(cell)) > cells.Count / 2;

    private static bool ContinuesHeader(string[] cells) =>
        cells.Count(JointColumnName.IsPartOrUnit) >= AxisCount && !cells.Any(NumberSpelling.IsNumber);

    /// <summary>A joint's name stands over its first column only, as a merged cell is saved.</summary>
    private static string[] Join(IReadOnlyList<string> upper, string[] lower)
    {
        var names = new string[Math.Max(upper.Count, lower.Length)];
        var group = "";
        for (var column = 0; column < names.Length; column++)
        {
            var above = upper.ElementAtOrDefault(column) ?? "";
            var below = lower.ElementAtOrDefault(column) ?? "";
            var continuesGroup = above.Length == 0 && JointColumnName.IsPartOrUnit(below);
            group = continuesGroup ? group : above;
            names[column] = $"{group} {below}".Trim();
        }

        return names;
    }
}
