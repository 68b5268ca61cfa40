using Xunit.Abstractions;
using Xunit.Sdk;

namespace KinectWalkway.Tests.Support;

/// <summary>Keeps a test out of the quick lane, because it starts a process, reads the recordings or takes long.</summary>
[TraitDiscoverer(SlowLane.TypeName, SlowLane.AssemblyName)]
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
internal sealed class SlowAttribute : Attribute, ITraitAttribute;

/// <summary>Gives tests the trait Lane=Slow.</summary>
internal sealed class SlowLane : ITraitDiscoverer
{
    public const string TypeName = "KinectWalkway.Tests.Support.SlowLane";

    /// <summary>No end-to-end test is in the quick lane, so those need no trait.</summary>
    public const string AssemblyName = "KinectWalkway.Tests";

    public IEnumerable<KeyValuePair<string, string>> GetTraits(IAttributeInfo traitAttribute) => [new("Lane", "Slow")];
}

/// <inheritdoc cref="SlowAttribute"/>
[TraitDiscoverer(SlowLane.TypeName, SlowLane.AssemblyName)]
internal abstract class SlowFactAttribute : FactAttribute, ITraitAttribute;

/// <inheritdoc cref="SlowAttribute"/>
[TraitDiscoverer(SlowLane.TypeName, SlowLane.AssemblyName)]
internal abstract class SlowTheoryAttribute : TheoryAttribute, ITraitAttribute;
