using System.CommandLine;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Cli.Flags;

/// <summary>--measured-by camera|markers.</summary>
internal sealed class MeasuredByFlag
{
    public Option<string> Option { get; } =
        new Option<string>("--measured-by")
        {
            Description =
                "What measured the walk. Without it, markers for a marker set or a table with heels, and otherwise camera.",
            HelpName = "camera|markers",
        }.OneOf(NamedChoices.Names<MeasuredBy>());

    public MeasuredBy? Read(ParseResult parsed) => MeasuredByWords.Parse(parsed.GetValue(Option));
}
