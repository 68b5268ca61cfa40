using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Analysis.Validation;

/// <summary>Finds the reference's counterpart of each of our steps and events, once the lag is known.</summary>
internal static class Matching
{
    /// <summary>Well under half of the quickest stride, so there is never a choice.</summary>
    public const double ReachS = 0.2;

    public static List<(Step Ours, Step Theirs)> Steps(
        IEnumerable<Step> ours,
        IReadOnlyList<Step> theirs,
        double lagS
    ) =>
        [
            .. from our in ours
            let their = theirs.FirstOrDefault(other => other.Side == our.Side && AreNear(our.Time, other.Time, lagS))
            where their is not null
            select (our, their),
        ];

    /// <summary>On our clock; null if the reference has no such event.</summary>
    public static WalkwayTime? TheirTime(EventLabel ours, IReadOnlyList<EventLabel> theirs, double lagS) =>
        theirs
            .Where(other => other.Side == ours.Side && other.Kind == ours.Kind && AreNear(ours.Time, other.Time, lagS))
            .Select(other => (WalkwayTime?)other.Time.PlusSeconds(lagS))
            .FirstOrDefault();

    private static bool AreNear(WalkwayTime ours, WalkwayTime theirs, double lagS) =>
        Math.Abs(ours.SecondsSince(theirs) - lagS) <= ReachS;
}
