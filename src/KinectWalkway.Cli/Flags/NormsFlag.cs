using System.CommandLine;
using KinectWalkway.Analysis.References;
using KinectWalkway.Cli.Output;
using KinectWalkway.Core;
using KinectWalkway.Documents.References;

namespace KinectWalkway.Cli.Flags;

/// <summary>--norms, for every verb that holds walks against a reference.</summary>
internal sealed class NormsFlag
{
    private const int MaxYears = 120;

    private readonly Option<string?> _option = new("--norms")
    {
        Description =
            "The reference that walks are held against. Without it, child or adult by age, or else by leg length.",
        HelpName = "child|adult|FILE",
    };

    private readonly Option<int?> _age = new("--age")
    {
        Description = "The walker's age, which chooses the reference. A stored walk has its participant's.",
        HelpName = "YEARS",
    };

    /// <param name="isOfOneWalker">Whether the verb takes --age.</param>
    public NormsFlag(Command verb, bool isOfOneWalker = false)
    {
        verb.Add(_option);
        if (isOfOneWalker)
        {
            verb.Add(_age);
        }
    }

    public void WarnOfVideo(ParseResult parsed)
    {
        if (parsed.GetValue(_option) is not null)
        {
            new Terminal(parsed).Warn("--norms is not used, since a video is not held against a reference.");
        }
    }

    /// <summary>Null where the choice is left to the record or to leg length.</summary>
    public Norms? Read(ParseResult parsed)
    {
        if (parsed.GetValue(_option) is { } name)
        {
            return NormsFile.Load(name);
        }

        return parsed.GetValue(_age) switch
        {
            null => null,
            >= 0 and <= MaxYears and var years => ShippedNorms.ForAge(years),
            _ => throw new BadInputException($"--age must be whole years from 0 to {MaxYears}."),
        };
    }
}
