using System.Numerics;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Verdicts;

/// <summary>Follows a recording's scenes, to say why it held no walk.</summary>
internal sealed class NoWalkDiagnosis
{
    private const double ShortestStepS = 0.6;

    /// <summary>A squat or a shuffle moves the pelvis by less than this.</summary>
    private const float OnTheSpotM = 0.5f;

    /// <summary>A walker drifts along a treadmill by less than this.</summary>
    private const float OnBeltM = 0.9f;

    /// <summary>The feet part and close by this much several times in each stride, and never in a squat.</summary>
    private const float FeetMovedM = 0.2f;
    private const int SteppingMoves = 8;

    /// <summary>A body whose joints all lie this near one upright plane was recorded in two dimensions.</summary>
    private const float FlatM = 0.001f;

    /// <summary>Faults in more of the frames than this are named as the cause.</summary>
    private const double NotableFaultShare = 0.25;

    private readonly int[] _faults = new int[Enum.GetValues<TrackingFault>().Length];
    private int _frames;
    private int _framesWithAnkles;
    private int _framesSideways;
    private float _deepestM;
    private Vector3? _ankleMarkM;
    private int _feetMoves;
    private int? _subjectId;
    private Vector2 _leastM;
    private Vector2 _mostM;
    private Vector2 _furthestM;

    public void Add(Scene scene)
    {
        if (scene.Subject is not { } frame)
        {
            return;
        }

        _frames++;
        _faults[(int)scene.Fault]++;
        if (frame.Pose.Segment(Joint.AnkleLeft, Joint.AnkleRight) is { } ankles)
        {
            _framesWithAnkles++;
            _deepestM = Math.Max(_deepestM, Math.Abs(ankles.Z));
            _ankleMarkM ??= ankles;
            if (Vector3.Distance(ankles, _ankleMarkM.Value) > FeetMovedM)
            {
                _ankleMarkM = ankles;
                _feetMoves++;
            }
        }

        var across = frame.Pose.Across();
        if (Math.Abs(across.X) > Math.Abs(across.Z))
        {
            _framesSideways++;
        }

        var pelvisM = frame[Joint.Pelvis].PositionM.OnFloor();
        var isSamePerson = scene.SubjectId == _subjectId;
        _subjectId = scene.SubjectId;
        _leastM = isSamePerson ? Vector2.Min(_leastM, pelvisM) : pelvisM;
        _mostM = isSamePerson ? Vector2.Max(_mostM, pelvisM) : pelvisM;
        _furthestM = Vector2.Max(_furthestM, _mostM - _leastM);
    }

    /// <summary>A sentence for the user.</summary>
    public string Explain() => $"No walk was found: {Cause()}.";

    private string Cause()
    {
        if (_frames == 0)
        {
            return "no frame holds a body with a pelvis or both hips";
        }

        if (_frames * FusedFrame.PeriodS < ShortestStepS)
        {
            return $"the person is in view for only {_frames * FusedFrame.PeriodS:0.0} s, which is less than a step";
        }

        if (2 * _framesWithAnkles < _frames)
        {
            return "one or both ankles are unseen in most frames";
        }

        if (_deepestM < FlatM)
        {
            return "the joints lie in one plane, so the recording is two-dimensional";
        }

        if (_furthestM.Length() < OnBeltM && _feetMoves >= SteppingMoves)
        {
            return "the person steps in place. If this is a treadmill, analyse the file with --treadmill";
        }

        if (_furthestM.Length() < OnTheSpotM)
        {
            return $"the person stayed within {_furthestM.Length():0.0} m of one spot, as when standing or squatting";
        }

        return CauseOfFaults() ?? CauseOfCourse();
    }

    private string? CauseOfFaults()
    {
        var commonest = Enum.GetValues<TrackingFault>().Skip(1).MaxBy(fault => _faults[(int)fault]);
        var faulty = _frames - _faults[(int)TrackingFault.None];
        return faulty > NotableFaultShare * _frames ? $"for much of the time {commonest.Cause()}" : null;
    }

    private string CauseOfCourse()
    {
        if (_furthestM.Y > _furthestM.X)
        {
            return "the person moved across the walkway and not along it. Check the calibration";
        }

        if (2 * _framesSideways > _frames)
        {
            return "the person faced across the walkway while moving along it";
        }

        return $"the person moved {_furthestM.X:0.0} m, but the feet took no steps in turn at 0.1 m/s or more";
    }
}
