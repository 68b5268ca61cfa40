using System.CommandLine;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Cli.Flags;

/// <summary>--measured-by camera|markers.</summary>
internal sealed class MeasuredByFlag
{
    public Option<string> Option { get; } =
        new Flag<string>(
            "--measured-by",
            "camera|markers",
            "What measured the walk. Without it, markers for a marker set or a table with heels, and otherwise camera."
        ).OneOf(NamedChoices.Names<MeasuredBy>());

    public MeasuredBy? Read(ParseResult parsed) => MeasuredByWords.Parse(parsed.GetValue(Option));
}
