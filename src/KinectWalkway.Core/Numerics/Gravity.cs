namespace KinectWalkway.Core.Numerics;

internal static class Gravity
{
    public const double MPerS2 = 9.81;
}
