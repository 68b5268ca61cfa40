namespace KinectWalkway.Analysis.Margins;

/// <summary>On a treadmill, whatever is a length along the belt also has the error of the belt's speed.</summary>
internal static class BeltMargins
{
    private static readonly HashSet<string> Keys =
    [
        "speed_m_s",
        "ten_metre_time_s",
        "walk_ratio_mm_min",
        "scaled_speed",
        "step_length_m",
        "stride_length_m",
        "stride_speed_m_s",
        "step_walk_ratio_mm_min",
        "scaled_step_length_legs",
        "scaled_stride_length_legs",
    ];

    public static Measure OnBelt(this Measure measure, double marginShare)
    {
        if (measure is not { Value: { } value, Margin: { } margin } || !Keys.Contains(measure.Key))
        {
            return measure;
        }

        return measure with
        {
            Margin = margin.Plus(new Margin(marginShare * Math.Abs(value), Random: 0)),
        };
    }
}
