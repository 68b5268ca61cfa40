using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Detection.Default;

/// <summary>Foresees a strike, and the other foot's toe-off after it, from where the legs are now.</summary>
/// <remarks>
/// The time left is linear in distances over walking speed, so it needs no earlier stride. Where there is one, the
/// error made on the same event is taken off, which follows an asymmetric walker.
/// </remarks>
public sealed class Forecaster(DefaultModel model)
{
    public const int FeatureCount = 8;

    /// <summary>Forecasts are made from this long ahead of an event until it is almost due.</summary>
    public const double HorizonS = 0.25;
    public const double MinLeadS = 0.04;

    /// <summary>The lead at which a forecast's error is learnt from.</summary>
    private const double ReviewLeadS = 0.1;
    private const double CorrectionRate = 0.4;
    private const int StepFrames = 2;

    private readonly double[] _correctionS = new double[GaitCycle.PhaseCount];
    private readonly WalkwayTime?[] _reviewed = new WalkwayTime?[GaitCycle.PhaseCount];

    /// <summary>Fills in the features for the event that ends a phase; false if a joint is unseen.</summary>
    internal static bool TryDescribe(MotionHistory motion, GaitPhase ending, Span<double> features)
    {
        if (motion.Count <= StepFrames)
        {
            return false;
        }

        var landing = ending.IsDoubleSupport() ? ending.EndingSide().Other() : ending.EndingSide();
        double AheadS(int back, Joint joint) =>
            (motion.ForwardM(back, joint) - motion.ForwardM(back, Joint.Pelvis)) / motion.SpeedMPerS;
        features[0] = motion.TempoS;
        features[1] = AheadS(0, landing.Ankle());
        features[2] = AheadS(StepFrames, landing.Ankle());
        features[3] = AheadS(0, landing.Knee());
        features[4] = AheadS(StepFrames, landing.Knee());
        features[5] = AheadS(0, landing.Other().Ankle());
        features[6] = AheadS(0, landing.Other().Knee());
        features[7] = (AheadS(0, landing.Ankle()) - AheadS(1, landing.Ankle())) / FusedFrame.PeriodS * motion.TempoS;
        var sum = 0.0;
        foreach (var feature in features)
        {
            sum += feature;
        }

        return double.IsFinite(sum);
    }

    internal void Foresee(MotionHistory motion, GaitPhase ending, List<Transition> expected)
    {
        Span<double> features = stackalloc double[FeatureCount];
        if (!TryDescribe(motion, ending, features))
        {
            return;
        }

        var leadS = _correctionS[(int)ending];
        var weights = model.Ending(ending).ForecastWeights;
        for (var i = 0; i < FeatureCount; i++)
        {
            leadS += weights[i] * features[i];
        }

        if (leadS is >= MinLeadS and <= HorizonS)
        {
            expected.Add(new Transition(motion.Now.PlusSeconds(leadS), ending));
            if (leadS >= ReviewLeadS)
            {
                _reviewed[(int)ending] = motion.Now.PlusSeconds(leadS);
            }
        }
    }

    public void Learn(GaitPhase ended, WalkwayTime time)
    {
        if (_reviewed[(int)ended] is not { } foreseen)
        {
            return;
        }

        var errorS = time.SecondsSince(foreseen);
        if (Math.Abs(errorS) < HorizonS)
        {
            _correctionS[(int)ended] += CorrectionRate * errorS;
        }

        _reviewed[(int)ended] = null;
    }
}
