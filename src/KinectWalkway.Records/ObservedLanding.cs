using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Records;

/// <summary>How the clinician saw one foot land, in one condition of a session.</summary>
public sealed record ObservedLanding(string Condition, Side Side, FootLanding Landing);
