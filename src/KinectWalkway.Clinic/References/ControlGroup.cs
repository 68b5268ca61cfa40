using KinectWalkway.Analysis;
using KinectWalkway.Analysis.References;
using KinectWalkway.Clinic.Sessions;
using KinectWalkway.Core;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Training;
using KinectWalkway.Documents.Models;
using KinectWalkway.Documents.References;
using KinectWalkway.Formats.Disk;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records;

namespace KinectWalkway.Clinic.References;

/// <summary>The walks of a clinic's own controls, from which a reference is built.</summary>
public sealed class ControlGroup
{
    private readonly List<(string Subject, Walk Walk)> _walks = [];
    private readonly List<string> _sources = [];
    private readonly HashSet<MeasuredBy> _methods = [];

    public bool IsMarkerBased { get; init; }

    /// <param name="names">See <see cref="SessionPart"/>.</param>
    public void AddSessions(IClinicalRecord record, string[] names)
    {
        var parts = Array.ConvertAll(names, name => SessionPart.Find(record, name));
        RequireOneCondition(parts);
        foreach (var part in parts.DistinctBy(part => part.Name).Where(part => part.Walks.Count > 0))
        {
            var walks = SessionWalks.Read(record, part).Walks;
            _methods.UnionWith(walks.Select(walk => walk.MeasuredBy));
            Add(part.Walks[0].ParticipantCode!, part.Source, walks);
        }
    }

    /// <param name="population">Null for all the trials.</param>
    public void AddTrials(IReadOnlyList<LabelledTrial> trials, string? population)
    {
        bool IsChosen(LabelledTrial trial) => population is null || NameKey.AreSame(trial.Population, population);

        if (!trials.Any(IsChosen))
        {
            var known = string.Join(", ", trials.Select(trial => Quoted.Text(trial.Population)).Distinct());
            throw new BadInputException($"No trial is of the population {Quoted.Text(population)}. There are {known}.");
        }

        // Trials do not say what measured them.
        var measuredBy = IsMarkerBased ? MeasuredBy.Markers : MeasuredBy.Camera;
        _methods.Add(measuredBy);
        var model = ModelFile.Load("default");
        foreach (var trial in trials.Where(IsChosen))
        {
            Add(trial.Subject, "labelled trials", ControlWalks.Of(trial, model).Select(walk => walk.By(measuredBy)));
        }
    }

    /// <summary>Builds the reference and writes it. The file's name without its extension names it.</summary>
    public Norms WriteNorms(string path, string description, Action<string> warn)
    {
        if (_walks.Count == 0)
        {
            throw new BadInputException(
                "There are no walks to build on. Give folders of trials, or --session for each stored session."
            );
        }

        RequireOneMethod();
        if (_sources.Distinct().ToList() is [_, _, ..] several)
        {
            warn(
                $"this reference pools several sources: {Quoted.List(several)}. "
                    + "Systems place joints differently, so its ranges may be too wide."
            );
        }

        var subjects = _walks
            .GroupBy(control => control.Subject, control => WalkAnalysis.Of(control.Walk))
            .Select(walks => walks.ToList());
        var norms = NormsBuilder.Build(Path.GetFileNameWithoutExtension(path), description, subjects) with
        {
            IsMarkerBased = IsMarkerBased || _methods.Contains(MeasuredBy.Markers),
        };
        PendingFile.WriteAllText(path, NormsFile.ToJson(norms));
        if (norms.Walks < _walks.Count)
        {
            warn(
                $"{_walks.Count - norms.Walks} of {_walks.Count} walks were left out, "
                    + "as unusable or of a person with no whole steady cycle."
            );
        }

        return norms;
    }

    private static void RequireOneCondition(SessionPart[] parts)
    {
        var conditions = Conditions.Of(parts.SelectMany(part => part.Walks));
        if (conditions.Count > 1)
        {
            throw new BadInputException(
                $"These sessions were walked in the conditions {Conditions.List(conditions)}, which are never pooled. "
                    + "Build a reference from one of them."
            );
        }
    }

    private void RequireOneMethod()
    {
        if (_methods.Count > 1)
        {
            throw new BadInputException(
                "Some of these walks were measured by camera and some by markers, which place joints differently "
                    + "and are never pooled. Build a reference from one kind."
            );
        }
    }

    private void Add(string subject, string source, IEnumerable<Walk> walks)
    {
        _sources.Add(source);
        _walks.AddRange(walks.Select(walk => (subject, walk)));
    }
}
