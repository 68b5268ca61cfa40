using KinectWalkway.Core.Skeletons;
using MathNet.Numerics.Statistics;

namespace KinectWalkway.Video.Walkers;

/// <summary>Tells when the arm behind the body was invented: a pose estimator then lays it on the near arm.</summary>
internal static class FarArm
{
    /// <summary>Of the near arm's swing.</summary>
    private const double TogetherShare = 0.2;

    /// <summary>Arms that swing against each other are so close for an eighth of the time.</summary>
    private const double MaxTimeTogether = 0.35;

    public static bool IsInvented(VideoWalker walker)
    {
        var nearSide = walker.FarSide.Other();
        var near = walker.Footage.ArmDeg(nearSide);
        var apartDeg = walker.Footage.Signal(figure => ApartDeg(figure, nearSide)).Where(double.IsFinite).ToList();
        if (apartDeg.Count == 0)
        {
            return false;
        }

        var seen = Array.FindAll(near, double.IsFinite);
        var togetherDeg = TogetherShare * (seen.Percentile(95) - seen.Percentile(5));
        return apartDeg.Count(deg => deg < togetherDeg) > MaxTimeTogether * apartDeg.Count;
    }

    /// <summary>The angle between the arms, or between the wrists from the near shoulder if that is less.</summary>
    private static double ApartDeg(Figure figure, Side near)
    {
        var far = near.Other();
        var nearDeg = figure.LimbDeg(near.Shoulder(), near.Wrist());
        var armsDeg = Math.Abs(nearDeg - figure.LimbDeg(far.Shoulder(), far.Wrist()));
        var wristsDeg = Math.Abs(nearDeg - figure.LimbDeg(near.Shoulder(), far.Wrist()));
        return Math.Min(armsDeg, wristsDeg);
    }
}
