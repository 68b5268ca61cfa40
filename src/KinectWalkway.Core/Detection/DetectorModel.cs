namespace KinectWalkway.Core.Detection;

/// <summary>The fitted parameters of a detector.</summary>
internal abstract record DetectorModel;
