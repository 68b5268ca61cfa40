namespace KinectWalkway.Core.Steps;

/// <summary>Which part of a foot meets the floor first. A camera cannot tell, so a clinician watches and enters it.</summary>
public enum FootLanding
{
    Heel,
    Flat,
    Toe,
}

public static class FootLandingWords
{
    public static string Word(this FootLanding landing) => landing.ToString().ToLowerInvariant();
}
