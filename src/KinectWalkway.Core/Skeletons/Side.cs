namespace KinectWalkway.Core.Skeletons;

internal enum Side
{
    Left,
    Right,
}
