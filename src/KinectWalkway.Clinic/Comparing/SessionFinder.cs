using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Comparison;
using KinectWalkway.Analysis.References;
using KinectWalkway.Clinic.Sessions;
using KinectWalkway.Core;
using KinectWalkway.Documents.Results;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records;

namespace KinectWalkway.Clinic.Comparing;

/// <summary>
/// Finds the usable walks of a session, which is named by its id in the store or by a folder of results.
/// </summary>
/// <param name="openStore">Runs some work on the record in that folder. Folders of results never call for it.</param>
/// <param name="norms">A reference that the user named.</param>
public sealed class SessionFinder(
    string dataFolder,
    Action<Action<ClinicalRecord>> openStore,
    Action<string> warn,
    Norms? norms = null
)
{
    internal Action<string> Warn => warn;

    /// <summary>Its conditions. A folder of results has none.</summary>
    internal List<NamedPart> Parts(string session)
    {
        if (Directory.Exists(session))
        {
            return [new NamedPart(session, "")];
        }

        return NamedPart.Of(OnStore(session, record => SessionPart.FindAll(record, session)));
    }

    /// <summary>Which system recorded it. A folder of results does not say.</summary>
    internal string? SourceOf(string session) =>
        Directory.Exists(session) ? null : OnStore(session, record => SessionPart.Find(record, session).Source);

    internal List<WalkMeasures> Measures(string session) =>
        Directory.Exists(session) ? Open(session).Measures() : WalkMeasures.OfUsable(Stored(session));

    internal IReadOnlyList<WalkAnalysis> Walks(string session)
    {
        if (!Directory.Exists(session))
        {
            return Stored(session);
        }

        return [.. Open(session).Walks().Select(walk => WalkAnalysis.Of(walk))];
    }

    internal T OnStore<T>(Func<ClinicalRecord, T> read)
    {
        T result = default!;
        openStore(record => result = read(record));
        return result;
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

    private IReadOnlyList<WalkAnalysis> Stored(string session) =>
        OnStore(session, record => MeasuredPart.Read(record, SessionPart.Find(record, session), norms, warn).Walks);

    private T OnStore<T>(string session, Func<ClinicalRecord, T> read)
    {
        if (!ClinicalRecord.Exists(dataFolder))
        {
            throw new BadInputException(
                $"{Quoted.Text(session)} is not a folder of results, and {dataFolder} has no store to look for it in. "
                    + "Give the store with --data."
            );
        }

        return OnStore(read);
    }
}
