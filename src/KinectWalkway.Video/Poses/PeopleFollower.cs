using KinectWalkway.Video.Keypoints;
using KinectWalkway.Video.Networks;
using KinectWalkway.Video.Pictures;

namespace KinectWalkway.Video.Poses;

/// <summary>Places the joints of the people in one picture after another.</summary>
/// <remarks>MoveNet Thunder looks closely at each person where they were last, or where a search has found them.</remarks>
internal sealed class PeopleFollower(TensorFlowGraph closeUpGraph) : IDisposable
{
    // The network was made for a square of 256 pixels. Somebody upright fills only this much of it.
    private const int CloseUpWidthPx = 160;
    private const int CloseUpHeightPx = 256;

    /// <summary>Each costs a look in every picture. The largest are kept.</summary>
    private const int MaxPeople = 4;

    /// <summary>The close-up in sizes of the body, with room for the head, the feet and a frame's motion.</summary>
    private const float CloseUpSizes = 1.45f;

    /// <summary>So that a close-up does not shrink onto the trunk when the legs are hidden for a moment.</summary>
    private const float MinSpanKept = 0.95f;

    private const float MinConfidence = 0.3f;

    /// <summary>Joints cannot be placed on somebody smaller.</summary>
    private const float MinSizePx = 32;

    /// <summary>Nearer to the picture's side than this, a leg is outside it, and the network invents one inside.</summary>
    private const float EdgeSizes = 0.2f;

    private readonly PoseNetwork _closeUp = new(closeUpGraph, CloseUpWidthPx, CloseUpHeightPx);
    private List<Person> _people = [];

    /// <param name="searched">Whom a search of this picture has found, if there was one.</param>
    public List<CocoPose> Next(Picture picture, List<CocoPose> searched)
    {
        var looks = new Person?[_people.Count];
        Parallel.For(0, looks.Length, i => looks[i] = LookAt(picture, _people[i]));
        _people = [];
        Array.ForEach(looks, Keep);
        searched.ForEach(rough => LookAtNewcomer(picture, rough));
        return [.. _people.Select(person => person.Pose).Where(pose => IsWithin(picture, pose))];
    }

    public void Dispose() => _closeUp.Dispose();

    private static bool IsWithin(Picture picture, CocoPose pose)
    {
        var fromEdgePx = Math.Min(pose.CentrePx().X, picture.WidthPx - pose.CentrePx().X);
        return fromEdgePx > EdgeSizes * pose.SizePx();
    }

    private void LookAtNewcomer(Picture picture, CocoPose rough)
    {
        var smallest = _people.MinBy(person => person.Pose.SizePx());
        var hasRoom = _people.Count < MaxPeople || smallest!.Pose.SizePx() < rough.SizePx();
        if (!hasRoom || IsFollowed(rough))
        {
            return;
        }

        Keep(LookAt(picture, new Person(rough, CloseUpSizes * rough.SizePx())));
        if (_people.Count > MaxPeople)
        {
            _people.Remove(smallest!);
        }
    }

    /// <summary>Null if they have gone.</summary>
    private Person? LookAt(Picture picture, Person person)
    {
        if (person.Pose.SizePx() < MinSizePx)
        {
            return null;
        }

        var (least, most) = person.Pose.BoxPx();
        var pose = _closeUp.Look(picture, (least + most) / 2, person.SpanPx).PersonNear(person.Pose.CentrePx());
        var spanPx = Math.Max(CloseUpSizes * pose.SizePx(), MinSpanKept * person.SpanPx);
        return pose.Confidence() >= MinConfidence ? new Person(pose, spanPx) : null;
    }

    /// <summary>Two looks may find the same person, as when one walks behind another.</summary>
    private void Keep(Person? person)
    {
        if (person is not null && !IsFollowed(person.Pose))
        {
            _people.Add(person);
        }
    }

    private bool IsFollowed(CocoPose pose) => _people.Exists(person => person.Pose.IsSamePersonAs(pose));

    /// <param name="SpanPx">The height of their next close-up.</param>
    private sealed record Person(CocoPose Pose, float SpanPx);
}
