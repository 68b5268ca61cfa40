namespace KinectWalkway.Server.Calibrating;

/// <param name="Prompt">What the operator should do next.</param>
public sealed record CalibrationProgress(string Prompt, int WalksSeen, int WalksWanted)
{
    /// <summary>Whether a sensor is lost, so that walking is of no use until it is back.</summary>
    public bool IsHeldUp { get; init; }

    /// <summary>Empty until the calibration is in use.</summary>
    public string CalibrationJson { get; init; } = "";

    /// <inheritdoc cref="CalibrationJson"/>
    public string Report { get; init; } = "";
}
