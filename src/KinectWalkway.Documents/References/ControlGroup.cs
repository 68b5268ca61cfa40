using KinectWalkway.Analysis;
using KinectWalkway.Analysis.References;
using KinectWalkway.Core;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Training;
using KinectWalkway.Documents.Models;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Documents.References;

/// <summary>The walks of a clinic's own controls, from which a reference is built.</summary>
public sealed class ControlGroup
{
    private readonly List<(string Subject, Walk Walk)> _walks = [];

    public bool IsMarkerBased { get; init; }

    public int WalkCount => _walks.Count;

    public void Add(string subject, IEnumerable<Walk> walks) => _walks.AddRange(walks.Select(walk => (subject, walk)));

    /// <param name="population">Null for all the trials.</param>
    public void AddTrials(IReadOnlyList<LabelledTrial> trials, string? population)
    {
        bool IsChosen(LabelledTrial trial) => population is null || NameKey.AreSame(trial.Population, population);

        if (!trials.Any(IsChosen))
        {
            var known = string.Join(", ", trials.Select(trial => Quoted.Text(trial.Population)).Distinct());
            throw new BadInputException($"No trial is of the population {Quoted.Text(population)}. There are {known}.");
        }

        var model = ModelFile.Load("default");
        foreach (var trial in trials.Where(IsChosen))
        {
            Add(trial.Subject, ControlWalks.Of(trial, model));
        }
    }

    /// <summary>Builds the reference and writes it. The file's name without its extension names it.</summary>
    public Norms WriteNorms(string path, string description)
    {
        var subjects = _walks
            .GroupBy(control => control.Subject, control => WalkAnalysis.Of(control.Walk))
            .Select(walks => walks.ToList());
        var norms = NormsBuilder.Build(Path.GetFileNameWithoutExtension(path), description, subjects) with
        {
            IsMarkerBased = IsMarkerBased,
        };
        PendingFile.WriteAllText(path, NormsFile.ToJson(norms));
        return norms;
    }
}
