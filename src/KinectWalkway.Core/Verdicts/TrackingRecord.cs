using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Fusion;

namespace KinectWalkway.Core.Verdicts;

/// <summary>How a walk was seen: what its verdict rests on, beside the walk itself.</summary>
/// <param name="EndedOutOfSight">Whether the walker vanished while walking, as against stopping in view or the recording ending.</param>
internal sealed record TrackingRecord(IReadOnlyList<Scene> Scenes, IReadOnlyList<Notice> Notices, WalkwayCalibration Calibration, bool EndedOutOfSight);
