using KinectWalkway.Analysis.References;
using KinectWalkway.Core;
using KinectWalkway.Documents.Calibrations;
using KinectWalkway.Documents.Models;
using KinectWalkway.Documents.References;
using KinectWalkway.Formats.Recordings;
using KinectWalkway.Formats.Text;
using KinectWalkway.Reports.Gait;

namespace KinectWalkway.Clinic.Reporting;

/// <summary>Gathers a report's content from recorded files.</summary>
public static class FileReports
{
    public static ReportContent Of(Recording recording, Norms? norms, CancellationToken cancellation)
    {
        var provenance = new Provenance(
            Software.Version,
            CalibrationFile.ToJson(recording.Options.Calibration),
            ModelFile.ToJson(recording.Options.Model)
        );
        var names = recording.Paths.Select(path => Path.GetFileName(path));
        var folder = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(recording.Paths[0])));
        var walks = recording
            .Walks(cancellation)
            .Select((walk, i) => new ReportedWalk($"walk {i + 1}", walk, walk.Analyse(norms), provenance));
        return new ReportContent($"{folder}: {string.Join(", ", names)}", [.. walks])
        {
            WhyNoWalk = recording.WhyNoWalk?.For(Audience.Clinician),
        };
    }
}
