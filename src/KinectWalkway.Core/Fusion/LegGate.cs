using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Fusion;

/// <summary>
/// Takes a leg for unseen while its ankle is where it cannot have got to, as when a tracker puts it on the other leg.
/// </summary>
internal sealed class LegGate(Side side)
{
    /// <summary>
    /// How far an ankle may be from where its motion leads. A foot at full swing covers half of this in a frame.
    /// </summary>
    private const float GateM = 0.3f;

    /// <summary>How much further it may be for each frame in which it was refused.</summary>
    private const float GateGrowthM = 0.08f;

    /// <summary>A leg that stays in its new place for longer is there, and the old place was the wrong one.</summary>
    private const int MaxRefusedFrames = 4;

    /// <summary>The share of a joint's velocity that is expected to last into the next frame.</summary>
    public const float Inertia = 0.7f;

    /// <summary>
    /// A leg that is put on the wrong side still shows its step, so a jump across the walkway counts half.
    /// </summary>
    private static readonly Vector3 AxisWeights = new(1, 1, 0.5f);

    private Vector3? _ankleM;
    private Vector3 _moveM;
    private int _refusedFrames;

    public bool IsRefusing => _refusedFrames > 0;

    public void Reset()
    {
        _ankleM = null;
        _moveM = Vector3.Zero;
        _refusedFrames = 0;
    }

    public void Check(ref Pose pose)
    {
        var ankle = pose[side.Ankle()];
        if (!ankle.IsSeen)
        {
            Reset();
            return;
        }

        var lastM = _ankleM ?? ankle.PositionM;
        var expectedM = lastM + (Inertia * _moveM);
        var offM = (ankle.PositionM - expectedM) * AxisWeights;
        var hasJumped = offM.Length() > GateM + (GateGrowthM * _refusedFrames);
        if (hasJumped && _refusedFrames < MaxRefusedFrames)
        {
            _refusedFrames++;
            _ankleM = expectedM;
            pose[side.Knee()] = default;
            pose[side.Ankle()] = default;
            pose[side.Foot()] = default;
            pose[side.Heel()] = default;
            return;
        }

        _moveM = _refusedFrames > 0 ? Vector3.Zero : ankle.PositionM - lastM;
        _ankleM = ankle.PositionM;
        _refusedFrames = 0;
    }
}
