using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Detection;

/// <summary>An event that a detector has just decided on, or expects.</summary>
internal readonly record struct Transition(WalkwayTime Time, GaitPhase Ends, BodyOfEvidence Evidence = default, bool FollowsPrevious = false);

/// <summary>The four-state machine that both methods share: it knows the phase or seeks it, and forgets it at a gap, a stop or a turn.</summary>
internal abstract class GaitDetector
{
    /// <summary>No phase of walking lasts longer; the walker has stopped.</summary>
    private const double LongestPhaseS = 2.5;

    /// <summary>An ankle that is unseen for longer may have struck or lifted meanwhile.</summary>
    private const int MostBlindFrames = 4;

    private int _blindFrames;
    private int _heading;
    private bool _hasPrevious;

    public MotionHistory Motion { get; } = new();

    public GaitPhase? Phase { get; private set; }

    public BodyOfEvidence Evidence { get; protected set; } = BodyOfEvidence.Ignorance;

    /// <summary>The events decided in the last step.</summary>
    public List<Transition> Decided { get; } = new(GaitCycle.PhaseCount);

    /// <summary>The events expected soon, as of the last step.</summary>
    public List<Transition> Expected { get; } = new(GaitCycle.PhaseCount);

    /// <summary>Why the phase was lost in the last step, if it was.</summary>
    public string? LostBecause { get; private set; }

    /// <summary>When the present phase began, or the last one ended.</summary>
    protected WalkwayTime PhaseStart { get; private set; } = WalkwayTime.LongAgo;

    public void Step(WalkwayTime time, in Pose pose)
    {
        Begin();
        _blindFrames = pose[Joint.AnkleLeft].IsSeen && pose[Joint.AnkleRight].IsSeen ? 0 : _blindFrames + 1;
        if (_blindFrames > MostBlindFrames)
        {
            Lose("the feet were out of sight");
            Motion.Break();
        }

        Motion.Add(time, pose);
        if (Motion.Heading != _heading || Motion.IsTurning || (Phase is not null && time.SecondsSince(PhaseStart) > LongestPhaseS))
        {
            Leave();
            _heading = Motion.Heading;
        }

        if (_heading != 0 && !Motion.IsTurning && _blindFrames == 0)
        {
            Advance();
        }
    }

    /// <summary>An instant passed at which no sensor saw the subject.</summary>
    public void Skip()
    {
        Begin();
        Lose("no sensor saw the walker");
    }

    /// <summary>Weighs the newest frame, with the subject walking and both ankles seen.</summary>
    protected abstract void Advance();

    /// <summary>Takes up a phase whose first event was not seen.</summary>
    protected void Enter(GaitPhase phase, WalkwayTime start) => (Phase, PhaseStart, _hasPrevious) = (phase, start, false);

    /// <summary>Ends a phase with its event.</summary>
    protected void Decide(GaitPhase ends, WalkwayTime time)
    {
        Decided.Add(new Transition(time, ends, Evidence, _hasPrevious && Phase == ends));
        (Phase, PhaseStart, _hasPrevious) = (ends.Next(), time, true);
    }

    protected void Lose(string cause)
    {
        LostBecause ??= Phase is null ? null : cause;
        Leave();
    }

    private void Leave() => (Phase, Evidence, _hasPrevious) = (null, BodyOfEvidence.Ignorance, false);

    private void Begin()
    {
        Decided.Clear();
        Expected.Clear();
        LostBecause = null;
    }
}
