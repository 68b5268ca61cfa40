using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Analysis.References;
using KinectWalkway.Cli.Flags;
using KinectWalkway.Core;
using KinectWalkway.Core.Steps;
using KinectWalkway.Documents.Models;
using KinectWalkway.Documents.Results;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records;
using KinectWalkway.Server.Hosting;

namespace KinectWalkway.Cli.Cohorts;

/// <summary>
/// Finds the usable walks of a session, which is named by its id in the store or by a folder of results.
/// </summary>
internal sealed class SessionFinder(string? dataFlag, Action<string> warn, Norms? norms = null)
{
    public string DataFolder => RecordFlags.DataFolder(dataFlag);

    /// <summary>Its conditions. A folder of results has none.</summary>
    public List<NamedPart> Parts(string session)
    {
        if (Directory.Exists(session))
        {
            return [new NamedPart(session, "")];
        }

        return NamedPart.Of(OnStore(session, record => SessionPart.FindAll(record, session)));
    }

    /// <summary>Which system recorded it. A folder of results does not say.</summary>
    public string? SourceOf(string session) =>
        Directory.Exists(session)
            ? null
            : OnStore(session, record =>
                Sources.Word(SessionPart.Find(record, session).Walks.Select(walk => walk.Source).FirstOrDefault(""))
            );

    public List<WalkMeasures> Measures(string session) =>
        Directory.Exists(session) ? Open(session).Measures() : WalkMeasures.OfUsable(Stored(session));

    public List<WalkAnalysis> Walks(string session)
    {
        if (!Directory.Exists(session))
        {
            return Stored(session);
        }

        // The fused table no longer shows how well the sensors saw, so the verdicts are taken from the summary.
        var folder = Open(session);
        var usable = folder.Times();
        if (usable.Count == 0)
        {
            return [];
        }

        bool IsUsable(Walk walk) =>
            usable.Exists(time => time.StartS < walk.End.Seconds && walk.Start.Seconds < time.EndS);

        var fused = new Recording([folder.FusedPath], calibration: null, ModelFile.Load("default"), rateHz: null, warn);
        return [.. fused.Walks().Where(IsUsable).Select(walk => WalkAnalysis.Of(walk))];
    }

    private ResultFolder Open(string path)
    {
        var folder = new ResultFolder(path);
        if (folder.DoubtfulCount > 0)
        {
            warn(
                $"{path}: walks of doubtful quality are counted: {folder.DoubtfulCount}. "
                    + "Its summary.json says why they are doubtful."
            );
        }

        return folder;
    }

    private List<WalkAnalysis> Stored(string session) =>
        OnStore(session, record => StoredParticipants.Walks(record, session, norms, warn));

    private T OnStore<T>(string session, Func<ClinicalRecord, T> read)
    {
        var data = DataFolder;
        if (!ClinicalRecord.Exists(data))
        {
            throw new BadInputException(
                $"{Quoted.Text(session)} is not a folder of results, and {data} has no store to look for it in. "
                    + "Give the store with --data."
            );
        }

        return RecordFlags.OnStore(data, read);
    }
}
