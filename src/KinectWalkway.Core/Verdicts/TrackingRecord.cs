using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Fusion;

namespace KinectWalkway.Core.Verdicts;

/// <summary>How a walk was seen: what its verdict rests on, beside the walk itself.</summary>
internal sealed record TrackingRecord(IReadOnlyList<Scene> Scenes, IReadOnlyList<Notice> Notices, WalkwayCalibration Calibration);
