namespace KinectWalkway.Fuzz;

/// <summary>One reader, with a sound file to damage.</summary>
/// <param name="FileName">Where the input is put, within an empty folder.</param>
/// <param name="Read">Given the input's path. It does with the result what the product would.</param>
internal sealed record Target(string Name, string FileName, byte[] Seed, Action<string> Read)
{
    public Func<byte[], Random, byte[]> Mutate { get; init; } = Mutators.Text;
}
