using System.Numerics;
using KinectWalkway.Core.Skeletons;

namespace KinectWalkway.Core.Calibration.Solving;

/// <summary>
/// A sensor's passages in each recording, turned so that Y is up and X is along the walkway, and centred on the origin.
/// </summary>
/// <param name="AsReported">All of its passages in its own axes, with the tracker's own confidence.</param>
internal sealed record LevelledSensor(
    string Id,
    RigidTransform Level,
    IReadOnlyList<IReadOnlyList<Passage>> Recordings,
    IReadOnlyList<Passage> AsReported,
    bool HasGravity
)
{
    public static readonly RigidTransform HalfTurn = new(-Vector3.UnitX, Vector3.UnitY, -Vector3.UnitZ, Vector3.Zero);

    public IEnumerable<Passage> Passages => Recordings.SelectMany(passages => passages);

    public static LevelledSensor Of(SensorWalks walks)
    {
        var recordings = walks.Recordings.Select(Passage.Find).ToList();
        var all = recordings.SelectMany(passages => passages).ToList();
        if (all.Count == 0 || SelfOrientation.Level(all, walks.Down) is not { } level)
        {
            throw new BadInputException(
                $"Sensor {walks.Id} saw nobody walking. "
                    + "Turn it towards the walkway, and check that it sees a whole person there."
            );
        }

        var frames = all.SelectMany(passage => passage.Frames).ToList();
        var sumM = frames.Aggregate(Vector3.Zero, (sum, frame) => sum + frame[Joint.Pelvis].PositionM);
        level = level with { TranslationM = -level.Rotate(sumM / frames.Count) };
        var levelled = recordings.ConvertAll(passages =>
            passages.ConvertAll(passage => passage.Moved(level).Checked(level.TranslationM))
        );
        return new LevelledSensor(walks.Id, level, levelled, all, HasGravity: walks.Down is not null);
    }

    /// <summary>
    /// The same with X the other way, for a sensor that missed the first walk and took the way back for it.
    /// </summary>
    public LevelledSensor Reversed() =>
        this with
        {
            Level = Level.Then(HalfTurn),
            Recordings =
            [
                .. Recordings.Select(passages => passages.Select(passage => passage.Moved(HalfTurn)).ToList()),
            ],
        };
}
