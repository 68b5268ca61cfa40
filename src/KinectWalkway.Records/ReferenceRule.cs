using KinectWalkway.Analysis.References;
using KinectWalkway.Documents.References;

namespace KinectWalkway.Records;

/// <summary>Which reference a walk is held against: live, as it is stored, and in a report alike.</summary>
public static class ReferenceRule
{
    /// <param name="setting">The clinic's, which comes before the age.</param>
    /// <returns>Null for the shipped reference that suits the walker's leg length.</returns>
    public static Norms? Choose(Norms? setting, int? birthYear, DateTimeOffset walkedAt)
    {
        if (setting is not null)
        {
            return setting with { WhyChosen = "the clinic's setting names it" };
        }

        return Age.InYears(birthYear, walkedAt) is { } age and >= 0 ? ShippedNorms.ForAge(age) : null;
    }
}
