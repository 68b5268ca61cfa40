using System.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Video.Walkers;

namespace KinectWalkway.Tests.Video.Walkers;

/// <summary>Someone seen from the side whose limbs and trunk swing as sine waves.</summary>
internal sealed record StickFigure(
    double StrideHz = 1,
    float TrunkPx = 100,
    float StartXPx = 100,
    float PxPerS = 200,
    double SwingDeg = 20
)
{
    public const double RateHz = 30;
    public const double TrunkSwayDeg = 3;

    /// <summary>People in no stable order. Null is someone out of view.</summary>
    public static List<VideoFrame> Film(double durationS, params Func<double, Figure?>[] people)
    {
        var random = new Random(1);
        return
        [
            .. Enumerable
                .Range(0, (int)(durationS * RateHz))
                .Select(i => new VideoFrame(
                    i / RateHz,
                    [.. people.Select(at => at(i / RateHz)).OfType<Figure>().OrderBy(_ => random.Next())]
                )),
        ];
    }

    public Figure At(double timeS)
    {
        Vector2 Hanging(double deg) =>
            TrunkPx
            * new Vector2((float)Math.Sin(double.DegreesToRadians(deg)), (float)Math.Cos(double.DegreesToRadians(deg)));
        var wave = Math.Sin(Math.Tau * StrideHz * timeS);
        var hip = new Vector2(StartXPx + (float)(PxPerS * timeS), 700 - (1.6f * TrunkPx));
        var shoulder = hip - Hanging(TrunkSwayDeg * wave);
        var joints = new Dictionary<Joint, Vector2>();
        foreach (var (side, swingDeg) in new[] { (Side.Left, SwingDeg * wave), (Side.Right, -SwingDeg * wave) })
        {
            (joints[side.Hip()], joints[side.Ankle()]) = (hip, hip + (1.6f * Hanging(swingDeg)));
            (joints[side.Shoulder()], joints[side.Wrist()]) = (shoulder, shoulder + Hanging(-swingDeg));
        }

        return new Figure(joints);
    }
}
