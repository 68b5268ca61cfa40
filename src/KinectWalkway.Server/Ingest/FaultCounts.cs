namespace KinectWalkway.Server.Ingest;

/// <summary>Tells a lasting fault from the odd bad frame that every tracker gives.</summary>
/// <remarks>
/// A leaky bucket: it fills after half a second of bad frames, or in time if more than a quarter are bad.
/// </remarks>
internal sealed class FaultCounts
{
    private const int BadFrameWeight = 3;
    private const int FullWeight = 15 * BadFrameWeight;

    /// <summary>A second of sound frames in a row ends a fault.</summary>
    private const int MendedFrames = 30;

    private int _weight;
    private int _soundFrames;

    public SensorFault? Fault { get; private set; }

    /// <param name="fault">Null for a sound frame.</param>
    public void Add(SensorFault? fault)
    {
        if (fault is null)
        {
            AddSound();
            return;
        }

        _soundFrames = 0;
        _weight += BadFrameWeight;
        if (_weight >= FullWeight)
        {
            _weight = 0;
            Fault = fault;
        }
    }

    private void AddSound()
    {
        _weight = Math.Max(0, _weight - 1);
        _soundFrames = Math.Min(_soundFrames + 1, MendedFrames);
        if (_soundFrames == MendedFrames)
        {
            Fault = null;
        }
    }
}
