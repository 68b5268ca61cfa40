using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Detection.Default;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Numerics;
using static KinectWalkway.Core.Detection.Default.LegSignal;

namespace KinectWalkway.Core.Training;

/// <summary>
/// Fits the thresholds, timing weights and forecast weights of one kind of event. Which extrema are used is fixed here.
/// </summary>
internal sealed class DefaultTrainer
{
    /// <summary>A source is undecided where it typically stands this long after the event.</summary>
    private const double UndecidedAfterS = 0.055;

    /// <summary>Extrema are looked for from this long before a label until this long after it.</summary>
    private const double SearchS = 0.3;

    /// <summary>Errors beyond this count by their size, not its square: labels are wrong now and then.</summary>
    private const double TypicalErrorS = 0.01;

    /// <summary>
    /// Draws the weights towards a plain mean of the extrema, which generalises better to gaits that were not seen.
    /// </summary>
    private const double Shrinkage = 1.5e-5;

    // The same two for the forecast, whose errors are larger.
    private const double TypicalForecastErrorS = 3 * TypicalErrorS;
    private const double ForecastShrinkage = 1e-5;

    /// <summary>The first source of evidence counts in full; the others move with it, and count this much.</summary>
    private const double Independence = 0.6;

    private static readonly Extremum[] StrikeFeatures = [new(Ankle, 0.7), new(Toe, 0.7), new(Ankle, 1)];
    private static readonly Extremum[] ToeOffFeatures =
    [
        new(Ankle, 1),
        new(Toe, 1),
        new(Knee, 1),
        new(Separation, 0.5),
    ];

    /// <summary>The foot's braking from start to end, and the leg's furthest reach.</summary>
    private static readonly Extremum[] StrikeExtrema =
    [
        new(Ankle, 0.5),
        new(Ankle, 2),
        new(Toe, 0.5),
        new(Knee, 2),
        new(Reach, 0),
        new(Separation, 0),
    ];

    /// <summary>
    /// The separation brings in the leading foot, which is in plain view while the trailing one is hidden.
    /// </summary>
    private static readonly Extremum[] ToeOffExtrema =
    [
        new(Ankle, 2),
        new(Toe, 1.25),
        new(Knee, 1.5),
        new(Reach, 0),
        new(Separation, 0),
    ];

    private readonly GaitEventKind _kind;
    private readonly Extremum[] _sources;
    private readonly Extremum[] _extrema;
    private readonly List<double[]> _retreats = [];
    private readonly List<TimingSample> _timings = [];
    private readonly List<(double[] Features, double Target)> _leads = [];

    private DefaultTrainer(GaitEventKind kind)
    {
        _kind = kind;
        _sources = kind == GaitEventKind.HeelStrike ? StrikeFeatures : ToeOffFeatures;
        _extrema = kind == GaitEventKind.HeelStrike ? StrikeExtrema : ToeOffExtrema;
    }

    public static EventModel Fit(IReadOnlyList<LabelledTrial> trials, GaitEventKind kind)
    {
        var trainer = new DefaultTrainer(kind);
        foreach (var trial in trials)
        {
            trainer.Observe(trial);
        }

        return trainer.Fit();
    }

    private void Observe(LabelledTrial trial)
    {
        var timed = new HashSet<EventLabel>();
        foreach (var motion in trial.Replay())
        {
            foreach (var label in trial.Labels.Where(label => label.Kind == _kind))
            {
                ObserveBefore(label, motion);
                ObserveAfter(label, motion, timed);
            }
        }
    }

    /// <summary>Takes a sample for the forecast, if the event is within its horizon.</summary>
    private void ObserveBefore(EventLabel label, MotionHistory motion)
    {
        var leadS = label.Time.SecondsSince(motion.Now);
        if (leadS is < Forecaster.MinLeadS or > Forecaster.HorizonS)
        {
            return;
        }

        var features = new double[Forecaster.FeatureCount];
        if (Forecaster.TryDescribe(motion, GaitCycle.PhaseEndedBy(label.Side, label.Kind), features))
        {
            _leads.Add((features, leadS));
        }
    }

    /// <summary>Takes samples for the thresholds and the timing, if the event has just happened.</summary>
    /// <param name="timed">The labels that have given their one timing sample.</param>
    private void ObserveAfter(EventLabel label, MotionHistory motion, HashSet<EventLabel> timed)
    {
        var sinceS = motion.Now.SecondsSince(label.Time);
        var oldest = motion.FramesSince(label.Time.PlusSeconds(-SearchS));
        var isHistoryTooShort = oldest == motion.Count - 1;
        if (sinceS is < 0 or > SearchS || isHistoryTooShort)
        {
            return;
        }

        var ending = GaitCycle.PhaseEndedBy(label.Side, label.Kind);
        if (Math.Abs(sinceS - UndecidedAfterS) <= FusedFrame.PeriodS / 2)
        {
            _retreats.Add(
                Array.ConvertAll(_sources, source => EvidenceFeature.RetreatS(source, motion, ending, oldest))
            );
        }

        var window = EventWindow.Find(motion, ending, oldest);
        if (window.IsComplete && timed.Add(label))
        {
            var agoS = Array.ConvertAll(_extrema, extremum => EventTiming.AgoS(extremum, motion, ending, window));
            var lean = EventTiming.ShankLean(motion, ending, window);
            _timings.Add(new TimingSample(agoS, motion.TempoS, lean, sinceS));
        }
    }

    private EventModel Fit()
    {
        var all = Enumerable.Range(0, _extrema.Length).ToArray();
        int[] withoutToe = [.. all.Where(i => _extrema[i].Signal != Toe)];
        var usable = Math.Min(Rows(withoutToe).Count, _leads.Count);
        Trainer.RequireEnough(usable, _kind == GaitEventKind.HeelStrike ? "strikes" : "toe-offs");

        // Tables without feet are timed, and can be trained, from the other joints alone.
        var hasToes = withoutToe.Length < all.Length && Rows(all).Count >= Trainer.MinLabels;
        EventTiming[] timings = hasToes ? [FitTiming(all), FitTiming(withoutToe)] : [FitTiming(withoutToe)];
        var forecastWeights = RobustRegression.Fit(_leads, TypicalForecastErrorS, ForecastShrinkage);
        return new EventModel([.. FitFeatures()], timings, forecastWeights);
    }

    /// <summary>
    /// Each source's threshold is its median retreat. One that was never seen to retreat is left out.
    /// </summary>
    private IEnumerable<EvidenceFeature> FitFeatures()
    {
        foreach (var (i, extremum) in _sources.Index())
        {
            var thresholdS = Median.Of(_retreats.Select(row => row[i]).Where(double.IsFinite));
            if (thresholdS > 0)
            {
                yield return new EvidenceFeature(extremum, thresholdS.Value, i == 0 ? 1 : Independence);
            }
        }
    }

    /// <param name="used">Indices of the extrema.</param>
    private EventTiming FitTiming(int[] used)
    {
        var fitted = RobustRegression.Fit(Rows(used), TypicalErrorS, Shrinkage);

        // The fitted weights are departures from a plain mean. They are centred, so that the weights sum to 1.
        var excess = fitted[..used.Length].Average();
        var extrema = new WeightedExtremum[used.Length];
        for (var i = 0; i < used.Length; i++)
        {
            extrema[i] = new WeightedExtremum(_extrema[used[i]], (1.0 / used.Length) + fitted[i] - excess);
        }

        // A toe-off has no lean. Subtracting from zero keeps a negative zero out of the model's file.
        return new EventTiming(extrema, LagTempos: -fitted[^2], LagTemposPerLean: 0 - fitted[^1]);
    }

    /// <summary>
    /// Each extremum against their mean, the tempo and the lean, as predictors of the label against that mean.
    /// </summary>
    private List<(double[] Features, double Target)> Rows(int[] used)
    {
        List<(double[] Features, double Target)> rows = [];
        foreach (var sample in _timings)
        {
            var meanS = used.Average(i => sample.AgoS[i]);
            if (double.IsFinite(meanS))
            {
                var deviationsS = used.Select(i => sample.AgoS[i] - meanS);
                double[] features = [.. deviationsS, sample.TempoS, sample.TempoS * sample.Lean];
                rows.Add((features, sample.TrueAgoS - meanS));
            }
        }

        return rows;
    }

    /// <summary>How long before one frame each extremum lay, and how long before it the label did.</summary>
    private sealed record TimingSample(double[] AgoS, double TempoS, double Lean, double TrueAgoS);
}
