using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Streams;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Detection;

internal static class DetectOperator
{
    /// <summary>
    /// Marks each scene with the gait phase, and follows it with the events and forecasts that it decides.
    /// </summary>
    public static IObservable<WalkwayMessage> DetectGait(
        this IObservable<WalkwayMessage> messages,
        DetectorModel model
    ) => messages.Through(() => new Stage(model));

    private sealed class Stage(DetectorModel model) : IStage<WalkwayMessage, WalkwayMessage>
    {
        /// <summary>An event is timed from frames before it, so one just after a stall still rests on it.</summary>
        private const double StallReachS = 0.05;
        private const double StallReliability = 0.5;

        /// <summary>A forecast is revised only by more than this, which is less than its own error.</summary>
        private const double RevisionS = 0.015;

        private readonly WalkwayTime[] _foreseen = new WalkwayTime[GaitCycle.PhaseCount];
        private WalkwayTime _stallStart = WalkwayTime.LongAgo;
        private WalkwayTime _stallEnd = WalkwayTime.LongAgo;
        private WalkwayTime _previousEventAt;
        private GaitDetector _detector = model.CreateDetector();
        private int? _subjectId;
        private bool _isLost;

        public void Step(WalkwayMessage input, Action<WalkwayMessage> emit)
        {
            if (input is not Scene scene)
            {
                emit(input);
                return;
            }

            if (scene.SubjectId != _subjectId)
            {
                _detector = model.CreateDetector();
                _subjectId = scene.SubjectId;
                _isLost = false;
            }

            if (scene.IsBridged)
            {
                NoteStall(scene.Time);
            }

            Detect(scene);
            var heading = _detector.Motion.Heading;
            emit(scene with { Phase = _detector.Phase, Evidence = _detector.Evidence, Heading = heading });
            ReportPhase(scene, emit);
            ReportEvents(scene, emit);
            ReportForecasts(scene, emit);
        }

        public void Finish(Action<WalkwayMessage> emit) { }

        private void NoteStall(WalkwayTime time)
        {
            var isNewStall = time.SecondsSince(_stallEnd) > FusedFrame.GapS;
            if (isNewStall)
            {
                _stallStart = time;
            }

            _stallEnd = time;
        }

        private void Detect(Scene scene)
        {
            if (scene.Fault != TrackingFault.None)
            {
                _detector.Skip(scene.Fault.Cause());
            }
            else if (scene.Subject is { } frame)
            {
                _detector.Step(scene.Time, frame.Pose);
            }
            else
            {
                _detector.Skip(ReasonCodes.WalkerUnseen);
            }
        }

        private void ReportEvents(Scene scene, Action<WalkwayMessage> emit)
        {
            foreach (var decided in _detector.Decided)
            {
                var time = decided.Time;
                var isAfterStallStart = time > _stallStart;
                var isInterpolated = isAfterStallStart && time.SecondsSince(_stallEnd) < StallReachS;
                var phaseTouchesStall = isAfterStallStart && _previousEventAt.SecondsSince(_stallEnd) < StallReachS;
                var evidence = decided.Evidence.Discount(isInterpolated ? StallReliability : 1);
                emit(
                    new GaitEvent(time, decided.Ends.EndingSide(), decided.Ends.EndingKind(), evidence, scene.ReadUpTo)
                    {
                        FollowsPrevious = decided.FollowsPrevious && !phaseTouchesStall,
                        IsInterpolated = isInterpolated,
                    }
                );
                _previousEventAt = time;
            }
        }

        private void ReportForecasts(Scene scene, Action<WalkwayMessage> emit)
        {
            foreach (var expected in _detector.Expected)
            {
                var ends = expected.Ends;
                if (Math.Abs(expected.Time.SecondsSince(_foreseen[(int)ends])) >= RevisionS)
                {
                    _foreseen[(int)ends] = expected.Time;
                    emit(new Forecast(expected.Time, ends.EndingSide(), ends.EndingKind(), scene.ReadUpTo));
                }
            }
        }

        private void ReportPhase(Scene scene, Action<WalkwayMessage> emit)
        {
            if (_detector.LostBecause is { } cause)
            {
                _isLost = true;
                emit(new Notice(scene.Time, NoticeKind.PhaseLost, ReasonCodes.PhaseLost.With(cause)));
            }

            if (_isLost && _detector.Phase is { } phase)
            {
                _isLost = false;
                emit(new Notice(scene.Time, NoticeKind.PhaseFound, ReasonCodes.PhaseFound.With(phase.Code())));
            }
        }
    }
}
