using System.Collections.Immutable;

namespace KinectWalkway.Core.Reasons;

/// <summary>Why a walk has its verdict, why there was none, what was noticed or what was refused.</summary>
/// <param name="Code">One of <see cref="ReasonCodes"/>, or of a later release. Null in what 0.1 and 0.2 stored.</param>
/// <param name="Text">The plain words, which suit any reader. A front end may add its own advice.</param>
public sealed record Reason(string? Code, string Text)
{
    /// <summary>By name. Each is a double or a string.</summary>
    public ImmutableSortedDictionary<string, object> Values { get; init; } =
        ImmutableSortedDictionary.Create<string, object>(StringComparer.Ordinal);

    public static implicit operator Reason(ReasonCode code) => code.With();

    public bool Equals(Reason? other) =>
        other is not null && Code == other.Code && Text == other.Text && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => HashCode.Combine(Code, Text);

    public override string ToString() => Text;
}
