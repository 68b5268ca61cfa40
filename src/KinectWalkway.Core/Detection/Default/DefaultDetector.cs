using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Detection.Default;

/// <summary>Decides by combined evidence that a phase has ended, then looks back to time its event between frames.</summary>
internal sealed class DefaultDetector(DefaultModel model) : GaitDetector
{
    /// <summary>A foot that has moved less than this share of the leg's length has not taken a step.</summary>
    private const double LeastSwingLegs = 0.25;

    /// <summary>The foot that should be planted has moved this far: the phase cannot be what it was taken for.</summary>
    private const double WrongFootLegs = 0.45;

    /// <summary>How far back a lift-off is looked for when the phase is not known.</summary>
    private const int SeekFrames = 18;

    /// <summary>A toe-off's landmarks may lie this long before the strike that opens its double support.</summary>
    private const double OverlapS = 0.03;

    private const double ShortestSwingS = 0.1;
    private const double ShortestPhaseS = 0.01;

    /// <summary>An event is timed only if this many frames were seen before it.</summary>
    private const double LeastFramesBefore = 1.5;

    /// <summary>Of the way to the planted foot. In a step-to gait the trailing foot comes about level with it.</summary>
    private const double CatchUpShare = 0.8;

    /// <summary>A foot may begin to slow this many frames before it has caught up.</summary>
    private const int ArrivalFrames = 3;

    /// <summary>A foot that lands far short of its last step must stay put this long, since a tracker's slip looks the same at first.</summary>
    private const int ShortStepFrames = 8;

    private const int StandingFrames = 8;
    private const double StandingM = 0.04;

    private readonly double[] _lastStepM = new double[2];
    private readonly Forecaster _forecaster = new(model);
    private double _liftedFromM;
    private double _plantedAtM;

    protected override void Advance()
    {
        if (Phase is { } known && !TryEnd(known) && HasWrongFootMoved(known))
        {
            Lose("the feet did not move in their usual order, as in a stumble");
        }

        if (Phase is null)
        {
            Seek();
        }

        if (Phase is { } phase)
        {
            _forecaster.Foresee(Motion, phase, Expected);
            if (!phase.IsDoubleSupport())
            {
                _forecaster.Foresee(Motion, phase.Next(), Expected);
            }
        }
    }

    private bool TryEnd(GaitPhase phase)
    {
        var oldest = (phase.IsDoubleSupport() ? Motion.FramesSince(PhaseStart.PlusSeconds(-OverlapS)) : FramesSinceSwing(phase.EndingSide())) ?? 0;
        Evidence = Weigh(phase, oldest);
        if (!Evidence.FavoursNext || (phase.IsDoubleSupport() && IsStanding(phase.EndingSide(), oldest)))
        {
            return false;
        }

        var window = EventWindow.Find(Motion, phase, oldest);
        if (!window.IsComplete || (IsUnusuallyShortStep(phase) && window.Anchor < ShortStepFrames))
        {
            return false;
        }

        End(phase, window);
        return true;
    }

    /// <summary>Whatever the phase, one foot will soon be seen to outrun the other, and that is a single support.</summary>
    private void Seek()
    {
        var oldest = Math.Min(Motion.FramesSince(PhaseStart), SeekFrames);
        foreach (var side in Anatomy.Sides)
        {
            var before = GaitCycle.PhaseEndedBy(side, GaitEventKind.ToeOff);
            var evidence = Weigh(before, oldest);
            var window = evidence.FavoursNext ? EventWindow.Find(Motion, before, oldest) : default;
            if (evidence.FavoursNext && window.IsComplete && GainM(side, (int)Math.Round(window.Anchor)) > LeastSwingLegs * Motion.LegLengthM && GainM(side, Math.Min(2, oldest)) > 0)
            {
                Evidence = evidence;
                End(before, window, isSeen: window.Anchor < oldest - LeastFramesBefore);
                return;
            }
        }
    }

    private void End(GaitPhase phase, EventWindow window, bool isSeen = true)
    {
        var agoS = double.NaN;
        foreach (var timing in model.Ending(phase).Timings)
        {
            agoS = double.IsNaN(agoS) ? timing.AgoS(Motion, phase, window) : agoS;
        }

        var anchor = (int)Math.Round(window.Anchor);

        // A lift-off that is found after a loss, and seems to come before the last event, has not been timed.
        var isTimed = !double.IsNaN(agoS) && (Phase is not null || Motion.Now.SecondsSince(PhaseStart) - agoS > ShortestPhaseS);
        if (isSeen && isTimed && window.Anchor <= Motion.Count - 1 - LeastFramesBefore)
        {
            var time = WalkwayTime.Max(Motion.Now.PlusSeconds(-Math.Max(agoS, 0)), PhaseStart.PlusSeconds(ShortestPhaseS));
            Decide(phase, time);
            _forecaster.Learn(phase, time);
        }
        else
        {
            Enter(phase.Next(), Motion.TimeOf(anchor).PlusSeconds(phase.IsDoubleSupport() ? -ShortestSwingS : 0));
        }

        var side = phase.EndingSide();
        if (!phase.IsDoubleSupport())
        {
            _lastStepM[(int)side] = Motion.ForwardM(0, side.Ankle()) - _plantedAtM;
        }

        _liftedFromM = phase.IsDoubleSupport() ? RearmostM(side, anchor) : Motion.ForwardM(0, side.Other().Ankle());
        _plantedAtM = Motion.ForwardM(0, (phase.IsDoubleSupport() ? side.Other() : side).Ankle());
    }

    private BodyOfEvidence Weigh(GaitPhase ending, int oldest)
    {
        var combined = BodyOfEvidence.Ignorance;
        foreach (var source in model.Ending(ending).Sources)
        {
            combined = combined.Combine(source.Weigh(Motion, ending, oldest));
        }

        return combined;
    }

    /// <summary>How far back the swinging foot's strike may lie, or null while it has not swung.</summary>
    /// <remarks>A hidden foot that the tracker drags forward and then leaves has moved too, but it has not caught up with the other.</remarks>
    private int? FramesSinceSwing(Side side)
    {
        var longest = Motion.FramesSince(PhaseStart.PlusSeconds(ShortestSwingS));
        var neededM = _liftedFromM + Math.Max(LeastSwingLegs * Motion.LegLengthM, CatchUpShare * (_plantedAtM - _liftedFromM));
        var frames = 0;
        while (frames < longest && !(Motion.ForwardM(frames, side.Ankle()) <= neededM))
        {
            frames++;
        }

        return frames > 0 ? Math.Min(frames + ArrivalFrames, longest) : IsOtherFootSwinging(side) ? longest : null;
    }

    /// <summary>While the pelvis stands still, a foot has to go a long way before it counts as more than the tracker's jitter.</summary>
    private bool IsStanding(Side side, int oldest) =>
        Motion.Count > StandingFrames
        && Motion.ForwardM(0, Joint.Pelvis) - Motion.ForwardM(StandingFrames, Joint.Pelvis) < StandingM
        && Motion.ForwardM(0, side.Ankle()) - RearmostM(side, oldest) < WrongFootLegs * Motion.LegLengthM;

    private bool IsUnusuallyShortStep(GaitPhase phase) =>
        !phase.IsDoubleSupport() && Motion.ForwardM(0, phase.EndingSide().Ankle()) - _plantedAtM < (_lastStepM[(int)phase.EndingSide()] / 2) - (LeastSwingLegs * Motion.LegLengthM / 2);

    /// <summary>However short the step, it has ended once the other foot is well on its way.</summary>
    private bool IsOtherFootSwinging(Side side) =>
        Motion.ForwardM(0, side.Ankle()) - _liftedFromM > LeastSwingLegs * Motion.LegLengthM
        && RearmostM(side.Other(), Math.Min(2, Motion.Count - 1)) - _plantedAtM > LeastSwingLegs * Motion.LegLengthM;

    private bool HasWrongFootMoved(GaitPhase phase)
    {
        var moving = phase.EndingSide();
        var wrongM = RearmostM(moving.Other(), Math.Min(2, Motion.Count - 1)) - _plantedAtM;
        return wrongM > WrongFootLegs * Motion.LegLengthM && Motion.ForwardM(0, moving.Ankle()) - _liftedFromM < LeastSwingLegs * Motion.LegLengthM;
    }

    /// <summary>How much one ankle has gained on the other in the last frames.</summary>
    private double GainM(Side side, int frames) =>
        Motion.ForwardM(0, side.Ankle()) - Motion.ForwardM(frames, side.Ankle())
        - (Motion.ForwardM(0, side.Other().Ankle()) - Motion.ForwardM(frames, side.Other().Ankle()));

    private double RearmostM(Side side, int frames)
    {
        var rearmost = double.PositiveInfinity;
        for (var back = 0; back <= frames; back++)
        {
            rearmost = Motion.ForwardM(back, side.Ankle()) is var place && place < rearmost ? place : rearmost;
        }

        return rearmost;
    }
}
