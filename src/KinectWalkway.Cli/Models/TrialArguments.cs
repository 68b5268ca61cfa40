using System.CommandLine;
using KinectWalkway.Core.Training;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.Skeletons;

namespace KinectWalkway.Cli.Models;

/// <summary>The arguments that name labelled trials.</summary>
internal sealed class TrialArguments
{
    private readonly Argument<string[]> _folders = new("DIR")
    {
        Description = "A trial's folder (events.csv and its skeleton tables), or a folder of such folders with an optional index.csv.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> _table = new("--table") { Description = "The name of the table to take where a trial has several.", HelpName = "NAME" };
    private readonly Option<double?> _rate = new("--rate") { Description = "The frame rate of tables that have no time column.", HelpName = "HZ" };

    public TrialArguments(Command command)
    {
        command.Add(_folders);
        command.Add(_table);
        command.Add(_rate);
    }

    /// <summary>The folders' and the table's own names, without the paths that lead to them.</summary>
    public string Describe(ParseResult parsed) =>
        string.Join(", ", parsed.GetRequiredValue(_folders).Select(folder => new DirectoryInfo(folder).Name).Append(parsed.GetValue(_table)).OfType<string>());

    public IReadOnlyList<LabelledTrial> Read(ParseResult parsed)
    {
        var options = new ReadOptions { RateHz = parsed.GetValue(_rate), OnWarning = warning => Console.Error.WriteLine($"warning: {warning.Message}") };
        var trials = TrialFolders.Read(parsed.GetRequiredValue(_folders), parsed.GetValue(_table), options);
        Console.Error.WriteLine($"Read {trials.Count} trials with {trials.Sum(trial => trial.Labels.Count)} labels.");
        return trials;
    }
}
