namespace KinectWalkway.Records;

public static class Age
{
    /// <summary>The age that is reached in the year of a visit. That year is UTC's, so every computer gives the same.</summary>
    public static int? InYears(int? birthYear, DateTimeOffset visit) => visit.UtcDateTime.Year - birthYear;
}
