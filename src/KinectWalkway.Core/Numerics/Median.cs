namespace KinectWalkway.Core.Numerics;

internal static class Median
{
    /// <summary>The median, or null of nothing.</summary>
    public static double? Of(IEnumerable<double> values)
    {
        var sorted = values.ToArray();
        Array.Sort(sorted);
        return sorted.Length == 0 ? null : (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
