using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Detection;

/// <summary>The order of the phases, and the events between them.</summary>
public static class GaitCycle
{
    public const int PhaseCount = 4;

    public static GaitPhase Next(this GaitPhase phase) => (GaitPhase)(((int)phase + 1) % PhaseCount);

    public static bool IsDoubleSupport(this GaitPhase phase) =>
        phase is GaitPhase.FirstDoubleSupport or GaitPhase.SecondDoubleSupport;

    public static GaitEventKind EndingKind(this GaitPhase phase) =>
        phase.IsDoubleSupport() ? GaitEventKind.ToeOff : GaitEventKind.HeelStrike;

    public static Side EndingSide(this GaitPhase phase) =>
        phase is GaitPhase.FirstDoubleSupport or GaitPhase.LeftSingleSupport ? Side.Right : Side.Left;

    public static GaitPhase PhaseEndedBy(Side side, GaitEventKind kind) =>
        (side, kind) switch
        {
            (Side.Right, GaitEventKind.ToeOff) => GaitPhase.FirstDoubleSupport,
            (Side.Right, _) => GaitPhase.LeftSingleSupport,
            (_, GaitEventKind.ToeOff) => GaitPhase.SecondDoubleSupport,
            _ => GaitPhase.RightSingleSupport,
        };

    public static string Code(this GaitPhase phase) =>
        phase switch
        {
            GaitPhase.FirstDoubleSupport => "FDLS",
            GaitPhase.LeftSingleSupport => "LSL",
            GaitPhase.SecondDoubleSupport => "SDLS",
            _ => "RSL",
        };

    public static string Words(this GaitPhase phase) =>
        phase switch
        {
            GaitPhase.FirstDoubleSupport => "first double support",
            GaitPhase.LeftSingleSupport => "left single support",
            GaitPhase.SecondDoubleSupport => "second double support",
            _ => "right single support",
        };

    public static string Code(this GaitEventKind kind) => kind == GaitEventKind.HeelStrike ? "HS" : "TO";
}
