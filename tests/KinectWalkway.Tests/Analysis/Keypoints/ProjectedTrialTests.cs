using System.Numerics;
using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Keypoints;
using KinectWalkway.Analysis.Synchrony;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Formats.Skeletons;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Analysis.Keypoints;

/// <summary>Laboratory walks as a camera would see them that stands 6 m from their middle, 30° off the line of walking.</summary>
public sealed class ProjectedTrialTests(ITestOutputHelper output)
{
    private const double RateHz = 30;
    private const float DistanceM = 6;
    private const float FocalPx = 1400;

    [RecordingsFact]
    public void A_camera_at_30_degrees_gives_the_limb_frequencies_of_the_originals()
    {
        var (errorsHz, missed, flagged) = (new List<double>(), 0, 0);
        foreach (var trial in Directory.GetFiles(Repository.Recording("labelled"), "clean.csv", SearchOption.AllDirectories).Order())
        {
            var skeletons = SkeletonFile.Read(trial).Select(frame => frame.Bodies.Select(body => body.Skeleton).FirstOrDefault()).ToList();
            var filmed = Frequencies(VideoAnalysis.Of(Film(skeletons), RateHz).Measures);
            foreach (var (original, seen) in Frequencies(SynchronyAnalysis.Of(Sagittal(skeletons)).Measures).Zip(filmed).Where(pair => pair.First.Value is not null))
            {
                if (seen.Value is null)
                {
                    missed++;
                }
                else if (seen.Note is not null)
                {
                    flagged++;
                }
                else
                {
                    errorsHz.Add(Math.Abs(seen.Value.Value - original.Value!.Value));
                }
            }
        }

        errorsHz.Sort();
        output.WriteLine($"{errorsHz.Count} limbs: median {Median.Of(errorsHz):0.0000} Hz, 95% {errorsHz[errorsHz.Count * 95 / 100]:0.0000} Hz, worst {errorsHz[^1]:0.0000} Hz.");
        output.WriteLine($"{flagged} more are flagged as hardly swinging, and {missed} have no frequency.");
        Assert.InRange(missed + flagged, 0, errorsHz.Count / 5);
        Assert.InRange(Median.Of(errorsHz)!.Value, 0, 0.01);
        Assert.InRange(errorsHz[^1], 0, 0.1);
    }

    private static IEnumerable<Measure> Frequencies(IEnumerable<Measure> measures) => measures.Where(measure => measure.Key.EndsWith("_frequency_hz", StringComparison.Ordinal));

    private static BodyAngles Sagittal(List<Skeleton> skeletons)
    {
        double[] Swing(Joint upper, Joint lower) =>
        [
            .. skeletons.Select(skeleton => skeleton[upper].IsSeen && skeleton[lower].IsSeen && skeleton[lower].PositionM - skeleton[upper].PositionM is var limb
                ? double.RadiansToDegrees(Math.Atan2(limb.X, -limb.Y))
                : double.NaN),
        ];
        return new BodyAngles(
            RateHz,
            Swing(Joint.ShoulderRight, Joint.WristRight),
            Swing(Joint.ShoulderLeft, Joint.WristLeft),
            Swing(Joint.HipRight, Joint.AnkleRight),
            Swing(Joint.HipLeft, Joint.AnkleLeft),
            null);
    }

    private static IEnumerable<VideoFrame> Film(List<Skeleton> skeletons)
    {
        var middleM = skeletons[skeletons.Count / 2][Joint.Pelvis].PositionM;
        var view = Matrix4x4.CreateLookAt(middleM + (DistanceM * new Vector3(float.CosPi(1f / 6), 0, float.SinPi(1f / 6))), middleM, Vector3.UnitY);
        Vector2 Project(Vector3 pointM)
        {
            var seen = Vector3.Transform(pointM, view);
            return new Vector2(960, 540) + (FocalPx * new Vector2(seen.X, -seen.Y) / -seen.Z);
        }

        return skeletons.Select((skeleton, i) =>
            new VideoFrame(i, [new Figure(Anatomy.Joints.Where(joint => skeleton[joint].IsSeen).ToDictionary(joint => joint, joint => Project(skeleton[joint].PositionM)))]));
    }
}
