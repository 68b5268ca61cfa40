using System.Numerics;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Treadmills;

/// <summary>A treadmill's belt, as the planted feet show it in one sensor's axes.</summary>
internal sealed class Belt
{
    /// <summary>The speed at a step is the median of the steps up to this many away, so it follows a change of speed.</summary>
    private const int NearbySteps = 4;

    // Over ground a flat foot's joints still roll forward, at these shares of the walking speed. They are the means of
    // 78 laboratory walks, and the margin holds all but one of them.
    private const double AnkleRollShare = 0.024;
    private const double ToeRollShare = 0.008;
    private const double RollMarginShare = 0.03;

    // For normal errors: 1.96 standard errors of a median, and the median distance between two values.
    private const double MarginPerScatter = 2.46;
    private const double MedianDifferencePerSd = 0.954;

    /// <summary>After this long without a step the belt is taken to have stood.</summary>
    private const double StoppedS = 2.5;

    /// <summary>Somebody further than this from where the feet were planted is not on the belt.</summary>
    private const float OnBeltM = 0.9f;

    private readonly List<WalkwayTime> _times;
    private readonly List<double> _speedsMPerS = [];
    private readonly List<double> _travelsM = [0];

    /// <param name="steps">Two or more, in time order.</param>
    public Belt(List<FlatFoot> steps)
    {
        PlaceM = Median.Of(steps.ConvertAll(step => step.PlaceM));
        Forward = -Vector3.Normalize(Median.Of(steps.ConvertAll(step => step.AnkleMPerS)));
        _times = steps.ConvertAll(step => step.Time);
        var byAnkle = steps.ConvertAll(step => BackwardMPerS(step.AnkleMPerS) / (1 - AnkleRollShare));
        var byToe = steps
            .Zip(byAnkle, (step, ankle) => step.ToeMPerS is { } toe ? BackwardMPerS(toe) / (1 - ToeRollShare) : ankle)
            .ToList();

        // A marker on the toe is the stiller, but a camera's toe is mostly noise.
        var speedsMPerS = ScatterMPerS(byToe) < ScatterMPerS(byAnkle) ? byToe : byAnkle;
        SpeedMPerS = Median.Of(speedsMPerS)!.Value;
        var scatterShare = ScatterMPerS(speedsMPerS) / SpeedMPerS;
        MarginShare = double.Hypot(RollMarginShare, MarginPerScatter * scatterShare / Math.Sqrt(steps.Count));
        for (var i = 0; i < steps.Count; i++)
        {
            var nearby = speedsMPerS[Math.Max(0, i - NearbySteps)..Math.Min(steps.Count, i + NearbySteps + 1)];
            _speedsMPerS.Add(Median.Of(nearby)!.Value);
            if (i > 0)
            {
                _travelsM.Add(_travelsM[^1] + TravelAfterM(i - 1, _times[i]));
            }
        }
    }

    /// <summary>The way that the walker goes, as a unit vector.</summary>
    public Vector3 Forward { get; }

    /// <summary>The 95% margin of the speed, as a share of it.</summary>
    public double MarginShare { get; }

    /// <summary>The median over the recording.</summary>
    public double SpeedMPerS { get; }

    /// <summary>Where the planted ankle usually was.</summary>
    public Vector3 PlaceM { get; }

    /// <summary>How far the belt has run since the first step.</summary>
    public double TravelM(WalkwayTime time)
    {
        var index = _times.BinarySearch(time);
        var before = Math.Max(0, index >= 0 ? index : ~index - 1);
        return _travelsM[before] + TravelAfterM(before, time);
    }

    /// <summary>The frame as it would be over ground: only the walker, carried along by the belt's travel.</summary>
    /// <param name="placement">Applied first.</param>
    /// <param name="forward">The way of the travel, after that.</param>
    public SensorFrame Unroll(SensorFrame frame, RigidTransform placement, Vector3 forward)
    {
        var carried = placement with { TranslationM = placement.TranslationM + ((float)TravelM(frame.Time) * forward) };
        var walker = frame.Bodies.Where(body => DistanceM(body) < OnBeltM).MinBy(DistanceM);
        return (frame with { Bodies = walker is null ? [] : [walker] }).Moved(carried);
    }

    /// <summary>The SD of one step's speed, from the median difference of neighbours, which a change of speed leaves alone.</summary>
    private static double ScatterMPerS(List<double> speeds) =>
        Median.Of(speeds.Zip(speeds.Skip(1), (one, next) => Math.Abs(next - one)))!.Value / MedianDifferencePerSd;

    private double BackwardMPerS(Vector3 velocity) => -Vector3.Dot(velocity, Forward);

    private double TravelAfterM(int step, WalkwayTime time) =>
        _speedsMPerS[step] * Math.Clamp(time.SecondsSince(_times[step]), -StoppedS, StoppedS);

    private float DistanceM(Body body)
    {
        var ankles = Anatomy.Sides.Select(side => body.Skeleton[side.Ankle()]).Where(ankle => ankle.IsSeen);
        return ankles.Select(ankle => Vector3.Distance(ankle.PositionM, PlaceM)).Append(float.MaxValue).Min();
    }
}
