using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Video.Walkers;

/// <summary>Finds the events of a walker who is seen from the side, with the walkway's own pipeline.</summary>
/// <remarks>
/// The legs are given a nominal length and set on a walkway, along which the hips go as fast as the planted foot moves
/// back under them. Only the times of the result mean anything; its lengths are made up.
/// </remarks>
internal static class SideView
{
    private const string SensorId = "video";
    private const double AdultLegM = 0.8;

    /// <summary>A quicker stride is a shorter leg's, to which the detector allows shorter phases.</summary>
    private const double QuickestAdultHz = 1.15;

    private const double ShortestLegM = 0.45;
    private const float HalfWidthLegs = 0.1f;
    private const float AnkleHeightM = 0.08f;

    /// <summary>The one with the most events, or null.</summary>
    public static Walk? FindWalk(VideoWalker walker, double? strideHz, DetectorModel model)
    {
        var legM = Math.Clamp(AdultLegM * Math.Pow(QuickestAdultHz / strideHz ?? 1, 2), ShortestLegM, AdultLegM);
        var options = new PipelineOptions(WalkwayCalibration.Identity(SensorId), model);
        return Pipeline.Walks(Frames(walker, (float)legM), options).MaxBy(walk => walk.Events.Count);
    }

    private static IEnumerable<SensorFrame> Frames(VideoWalker walker, float legM)
    {
        var footage = walker.Footage;
        var legPx = footage.LegPx;
        var speeds = HipSpeeds(walker);
        var travelLegs = 0.0;
        foreach (var (i, figure) in footage.Figures.Index())
        {
            var pelvisM = new Vector3((float)travelLegs * legM, legM + AnkleHeightM, 0);
            Body[] bodies = figure is null ? [] : [Place(figure, pelvisM, legM, (float)legPx[i], walker.Direction)];
            yield return new SensorFrame(SensorId, WalkwayTime.FromSeconds(footage.TimeS(i)), bodies);
            travelLegs += double.IsFinite(speeds[i]) ? speeds[i] / footage.RateHz : 0;
        }
    }

    /// <summary>In leg lengths a second.</summary>
    private static double[] HipSpeeds(VideoWalker walker)
    {
        var footage = walker.Footage;
        double[] Backward(Side side) => footage.Speed(footage.FromHips(side.Ankle(), px => -walker.Direction * px.X));

        return footage.StrideMedians([.. Backward(Side.Left).Zip(Backward(Side.Right), Math.Max)]);
    }

    private static Body Place(Figure figure, Vector3 pelvisM, float legM, float legPx, int direction)
    {
        var skeleton = default(Skeleton);
        skeleton[Joint.Pelvis] = new JointReading(pelvisM, JointConfidence.Medium);
        foreach (var side in Anatomy.Sides)
        {
            var hipM = pelvisM with { Z = (side == Side.Left ? -legM : legM) * HalfWidthLegs };
            skeleton[side.Hip()] = new JointReading(hipM, JointConfidence.Medium);
            foreach (var joint in (Joint[])[side.Knee(), side.Ankle()])
            {
                if ((figure[joint] - figure.PlacePx) * legM / legPx is { } fromHipsM)
                {
                    var placeM = hipM + new Vector3(direction * fromHipsM.X, -fromHipsM.Y, 0);
                    skeleton[joint] = new JointReading(placeM, JointConfidence.Medium);
                }
            }
        }

        return new Body(1, skeleton);
    }
}
