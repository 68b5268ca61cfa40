using KinectWalkway.Clinic.Sessions;

namespace KinectWalkway.Clinic.Comparing;

/// <summary>Walks that may be pooled, by the name that <see cref="SessionFinder"/> finds them under.</summary>
internal sealed record NamedPart(string Name, string Condition)
{
    public static List<NamedPart> Of(IEnumerable<SessionPart> parts) =>
        [.. parts.Select(part => new NamedPart(part.Name, part.Condition))];
}
