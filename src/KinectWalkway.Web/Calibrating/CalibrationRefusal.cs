namespace KinectWalkway.Web.Calibrating;

/// <summary>Why a calibration changed nothing. It waits for an operator who was away walking, and is told once.</summary>
internal sealed class CalibrationRefusal(string text)
{
    public string Text => text;

    public bool HasBeenShown { get; set; }
}
