using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Detection;

/// <summary>An event that a detector has just decided on, or expects.</summary>
internal readonly record struct Transition(
    WalkwayTime Time,
    GaitPhase Ends,
    BodyOfEvidence Evidence = default,
    bool FollowsPrevious = false
);

/// <summary>
/// The four-state machine that both methods share: it knows the phase or seeks it, and forgets it at a gap, a stop or a
/// turn.
/// </summary>
internal abstract class GaitDetector
{
    /// <summary>No phase of walking lasts longer; the walker has stopped.</summary>
    private const double LongestPhaseS = 2.5;

    /// <summary>An ankle that is unseen for longer may have struck or lifted meanwhile.</summary>
    private const int MaxBlindFrames = 4;

    private readonly WalkwayTime?[] _endedAt = new WalkwayTime?[GaitCycle.PhaseCount];
    private int _leftBlindFrames;
    private int _rightBlindFrames;
    private int _heading;

    public MotionHistory Motion { get; } = new();

    public GaitPhase? Phase { get; private set; }

    public BodyOfEvidence Evidence { get; protected set; } = BodyOfEvidence.Ignorance;

    /// <summary>The events decided in the last step.</summary>
    public List<Transition> Decided { get; } = new(GaitCycle.PhaseCount);

    /// <summary>The events expected soon, as of the last step.</summary>
    public List<Transition> Expected { get; } = new(GaitCycle.PhaseCount);

    /// <summary>Why the phase was lost in the last step, if it was.</summary>
    public ReasonCode? LostBecause { get; private set; }

    /// <summary>When the present phase began, or the last one ended.</summary>
    protected WalkwayTime PhaseStart { get; private set; } = WalkwayTime.LongAgo;

    /// <summary>Whether the event that began the present phase was seen.</summary>
    protected bool SawPhaseStart { get; private set; }

    public void Step(WalkwayTime time, in Pose pose)
    {
        Begin();
        _leftBlindFrames = pose[Joint.AnkleLeft].IsSeen ? 0 : _leftBlindFrames + 1;
        _rightBlindFrames = pose[Joint.AnkleRight].IsSeen ? 0 : _rightBlindFrames + 1;
        var blindFrames = Math.Max(_leftBlindFrames, _rightBlindFrames);
        if (blindFrames > MaxBlindFrames)
        {
            Lose(ReasonCodes.FeetUnseen);
            Motion.Break();
        }

        Motion.Add(time, pose);
        var hasStopped = Phase is not null && time.SecondsSince(PhaseStart) > LongestPhaseS;
        if (Motion.Heading != _heading || Motion.IsTurning || hasStopped)
        {
            Leave();
            _heading = Motion.Heading;
        }

        if (_heading != 0 && !Motion.IsTurning && blindFrames == 0)
        {
            Advance();
        }
    }

    /// <summary>An instant passed at which the subject was not seen, or not soundly.</summary>
    public void Skip(ReasonCode cause)
    {
        Begin();
        Lose(cause);
    }

    /// <summary>Weighs the newest frame, with the subject walking and both ankles seen.</summary>
    protected abstract void Advance();

    /// <summary>Takes up a phase whose first event was not seen.</summary>
    protected void Enter(GaitPhase phase, WalkwayTime start)
    {
        Phase = phase;
        PhaseStart = start;
        SawPhaseStart = false;
    }

    /// <summary>Whether a walker can end this phase then, after the events so far.</summary>
    protected bool IsPossible(GaitPhase ends, WalkwayTime time)
    {
        var limits = new GaitLimits(Motion.LegLengthM);
        for (var earlier = default(GaitPhase); (int)earlier < GaitCycle.PhaseCount; earlier++)
        {
            if (_endedAt[(int)earlier] is { } then && time.SecondsSince(then) < limits.LeastTimeS(earlier, ends))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Ends a phase with its event, which must be possible.</summary>
    protected void Decide(GaitPhase ends, WalkwayTime time)
    {
        _endedAt[(int)ends] = time;
        Decided.Add(new Transition(time, ends, Evidence, SawPhaseStart && Phase == ends));
        Phase = ends.Next();
        PhaseStart = time;
        SawPhaseStart = true;
    }

    protected void Lose(ReasonCode cause)
    {
        if (Phase is not null)
        {
            LostBecause ??= cause;
        }

        Leave();
    }

    private void Leave()
    {
        Phase = null;
        Evidence = BodyOfEvidence.Ignorance;
        SawPhaseStart = false;
    }

    private void Begin()
    {
        Decided.Clear();
        Expected.Clear();
        LostBecause = null;
    }
}
