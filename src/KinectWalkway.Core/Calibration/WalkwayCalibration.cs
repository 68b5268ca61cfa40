using System.Numerics;

namespace KinectWalkway.Core.Calibration;

/// <summary>Where a sensor stands, and what is added to its stamps to give walkway time.</summary>
internal sealed record SensorPlacement(string Id, RigidTransform ToWalkway, double TimeOffsetS = 0)
{
    /// <summary>The part of its view in which every supported sensor, in any depth mode that suits a walkway, holds a walker.</summary>
    private static readonly DepthMode SureView = new("sure", 50, 90, 2.2f, 3.5f);

    /// <summary>False for a table that is already in the walkway frame, whose sensor stands nowhere.</summary>
    public bool HasViewpoint => ToWalkway != RigidTransform.Identity;

    public bool SurelySees(Vector3 pelvisM) => HasViewpoint && SureView.Sees(ToWalkway.Inverse().Apply(pelvisM));
}

/// <summary>The sensors of one walkway. X runs along it, Y up from the floor, Z to the right of someone walking along +X.</summary>
internal sealed record WalkwayCalibration(IReadOnlyList<SensorPlacement> Sensors)
{
    /// <summary>For a table that is already in the walkway frame.</summary>
    public static WalkwayCalibration Identity(string sensorId) => new([new SensorPlacement(sensorId, RigidTransform.Identity)]);

    public SensorPlacement? Find(string sensorId) => IndexOf(sensorId) is var index and >= 0 ? Sensors[index] : null;

    /// <summary>Whether the sensors cover a good two steps more of the way that a walker is going.</summary>
    public bool GoesOnFrom(Vector3 pelvisM, int direction) =>
        Sensors.Any(sensor => sensor.SurelySees(pelvisM + (1.5f * direction * Vector3.UnitX)) || sensor.SurelySees(pelvisM + (2.2f * direction * Vector3.UnitX)));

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
