namespace KinectWalkway.Web.Shell;

/// <summary>Times as the server's clock shows them, which is also how they stand in the ids of walks.</summary>
internal static class Dates
{
    public static string Date(this TimeProvider time, DateTimeOffset instant) => $"{TimeZoneInfo.ConvertTime(instant, time.LocalTimeZone):d MMM yyyy}";

    public static string DateAndTime(this TimeProvider time, DateTimeOffset instant) => $"{TimeZoneInfo.ConvertTime(instant, time.LocalTimeZone):d MMM yyyy, HH:mm}";

    public static string TimeOfDay(this TimeProvider time, DateTimeOffset instant) => $"{TimeZoneInfo.ConvertTime(instant, time.LocalTimeZone):HH:mm:ss}";
}
