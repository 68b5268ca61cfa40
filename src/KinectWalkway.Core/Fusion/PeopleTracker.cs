using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Timing;

namespace KinectWalkway.Core.Fusion;

/// <summary>Shares out the sightings of each instant among the people in view.</summary>
internal sealed class PeopleTracker(WalkwayCalibration calibration)
{
    private const double RememberedS = 3;

    /// <summary>The ground of a sensor that has dropped out. A walker is remembered for as long as crossing it takes.</summary>
    private const float UnseenGroundM = 3;

    /// <summary>
    /// Somebody seen for less than this and then lost was a tracking error, and is forgotten at once.
    /// </summary>
    private const double EstablishedS = 0.2;

    // A sighting may be a displaced walker up to this mismatch, if the lengths of their legs agree within this.
    private const float DisplacedMismatch = 2.5f;
    private const float SameLegLengthM = 0.1f;

    private readonly List<Sighting> _unclaimed = [];
    private int _lastId;

    public List<Person> People { get; } = [];

    /// <summary>
    /// Gives each sighting to the person that it fits best, best fits first. The rest are new people.
    /// </summary>
    public void Update(WalkwayTime time, List<Sighting> sightings)
    {
        foreach (var person in People)
        {
            person.Sightings.Clear();
        }

        _unclaimed.Clear();
        _unclaimed.AddRange(sightings);
        while (_unclaimed.Count > 0)
        {
            var (person, index) = BestFit(time);
            if (person is null)
            {
                _lastId++;
                person = new Person(_lastId, _unclaimed[index].PelvisM, time);
                People.Add(person);
            }

            person.Sightings.Add(_unclaimed[index]);
            _unclaimed.RemoveAt(index);
        }

        for (var i = People.Count - 1; i >= 0; i--)
        {
            var person = People[i];
            person.Update(time);
            var isEstablished = person.LastSeen.SecondsSince(person.FirstSeen) >= EstablishedS;
            var timeoutS = isEstablished ? RememberedS : 2 * EstablishedS;
            if (time.SecondsSince(person.LastSeen) > timeoutS && !(isEstablished && IsCrossingUnseen(person, time)))
            {
                People.RemoveAt(i);
            }
        }
    }

    private bool IsCrossingUnseen(Person person, WalkwayTime time) =>
        person.Heading != 0
        && Math.Abs(person.ExpectedAt(time).X - person.PelvisM.X) < UnseenGroundM
        && calibration.GoesOnFrom(person.PelvisM, person.Heading);

    private (Person? Person, int Index) BestFit(WalkwayTime time)
    {
        (Person? Person, int Index) best = (null, 0);
        var leastCost = float.MaxValue;
        foreach (var person in People)
        {
            for (var i = 0; i < _unclaimed.Count; i++)
            {
                var mismatch = person.Mismatch(_unclaimed[i], time);

                // Somebody in view goes before somebody who is only remembered, whose gate is wide.
                var cost = mismatch + (person.IsInView(time) ? 0 : 1);
                var fits = mismatch < 1 || MayBeDisplaced(person, _unclaimed[i], mismatch, time);
                if (fits && cost < leastCost && !IsSeenBy(person, _unclaimed[i].Sensor))
                {
                    best = (person, i);
                    leastCost = cost;
                }
            }
        }

        return best;
    }

    /// <summary>
    /// A sensor whose tripod was moved sees the walker in the wrong place. So a body of the same size near the walker,
    /// from a sensor that does not otherwise see them, is taken for the walker.
    /// </summary>
    private static bool MayBeDisplaced(Person person, in Sighting sighting, float mismatch, WalkwayTime time) =>
        mismatch < DisplacedMismatch
        && person.Heading != 0
        && time.SecondsSince(person.LastSeen) < EstablishedS
        && Math.Abs((sighting.LegLengthM - person.LegLengthM) ?? 1) < SameLegLengthM;

    private static bool IsSeenBy(Person person, int sensor)
    {
        foreach (var sighting in person.Sightings)
        {
            if (sighting.Sensor == sensor)
            {
                return true;
            }
        }

        return false;
    }
}
