namespace KinectWalkway.Core.Skeletons;

/// <summary>Tells people apart by the length of their legs.</summary>
public static class Build
{
    /// <summary>People whose legs differ by less than this cannot be told apart by size.</summary>
    public const float LikeLegsM = 0.12f;

    /// <summary>False where either is not known.</summary>
    public static bool AreAlike(double? legM, double? otherLegM) =>
        legM - otherLegM is { } differenceM && Math.Abs(differenceM) < LikeLegsM;
}
