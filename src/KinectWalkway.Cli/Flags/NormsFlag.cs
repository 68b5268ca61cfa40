using System.CommandLine;
using KinectWalkway.Analysis.References;
using KinectWalkway.Cli.Output;
using KinectWalkway.Documents.References;

namespace KinectWalkway.Cli.Flags;

/// <summary>--norms, for every verb that holds walks against a reference.</summary>
internal sealed class NormsFlag
{
    private readonly Option<string?> _option = new("--norms")
    {
        Description = "The reference that walks are held against. Without it, child or adult by leg length.",
        HelpName = "child|adult|FILE",
    };

    public NormsFlag(Command verb) => verb.Add(_option);

    public void WarnOfVideo(ParseResult parsed)
    {
        if (parsed.GetValue(_option) is not null)
        {
            new Terminal(parsed).Warn("--norms is not used, since a video is not held against a reference.");
        }
    }

    /// <summary>Null where the choice is left to leg length.</summary>
    public Norms? Read(ParseResult parsed) => parsed.GetValue(_option) is { } name ? NormsFile.Load(name) : null;
}
