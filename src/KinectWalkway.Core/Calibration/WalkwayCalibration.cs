namespace KinectWalkway.Core.Calibration;

/// <summary>Where a sensor stands, and what is added to its stamps to give walkway time.</summary>
internal sealed record SensorPlacement(string Id, RigidTransform ToWalkway, double TimeOffsetS = 0);

/// <summary>The sensors of one walkway. X runs along it, Y up from the floor, Z to the right of someone walking along +X.</summary>
internal sealed record WalkwayCalibration(IReadOnlyList<SensorPlacement> Sensors)
{
    /// <summary>For a table that is already in the walkway frame.</summary>
    public static WalkwayCalibration Identity(string sensorId) => new([new SensorPlacement(sensorId, RigidTransform.Identity)]);

    public SensorPlacement? Find(string sensorId) => IndexOf(sensorId) is var index and >= 0 ? Sensors[index] : null;

    public int IndexOf(string sensorId)
    {
        for (var i = 0; i < Sensors.Count; i++)
        {
            if (Sensors[i].Id == sensorId)
            {
                return i;
            }
        }

        return -1;
    }
}
