using KinectWalkway.Core;
using KinectWalkway.Core.Calibration;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Reasons;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;
using KinectWalkway.Core.Timing;
using KinectWalkway.Formats.Skeletons;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.MarkerLabs;

/// <summary>
/// Streams a marker recording as one body's joints. Its first frames settle which markers are worn, and which way is
/// up.
/// </summary>
internal static class MarkerReader
{
    /// <summary>A full body with its model outputs is about 200 points.</summary>
    public const int MaxMarkers = 2000;

    /// <summary>
    /// From a toddler's bent leg to beyond the tallest adult's. A wrong unit is off by ten times or more.
    /// </summary>
    private const double MinLegM = 0.2;
    private const double MaxLegM = 1.5;

    public static IEnumerable<SensorFrame> Read(IMarkerFile file, string sensorId, ReadOptions options)
    {
        var (skeleton, axes) = FindSkeleton(file, options);
        var faults = new ReadFaults(file.Path, row: "frame", line: file.PlaceWord);
        foreach (var frame in RisingTimes.Keep(Frames(file, sensorId, skeleton, axes, faults), faults))
        {
            yield return frame;
        }

        faults.Finish(options, hasOwnTimes: true);
    }

    private static (MarkerSkeleton Skeleton, RigidTransform Axes) FindSkeleton(IMarkerFile file, ReadOptions options)
    {
        var map = options.Markers ?? MarkerMap.Beside(file.Path);
        var units = map.Units ?? file.Units ?? "mm";
        var worn = new WornMarkers(file, new MarkerNames(file, map), UnitM(units, file.Path));
        var (set, skeleton) = ChooseSet(file.Path, worn);
        var legM = MedianLegM(worn.Sample, skeleton);
        if (legM is not (>= MinLegM and <= MaxLegM))
        {
            var found = legM is null ? "no whole leg" : $"a leg of {legM:G3} m";
            throw new BadInputException(ReasonCodes.MarkerUnitWrong.With(file.Path, Quoted.Text(units), found));
        }

        var axes = LaboratoryAxes.Find(worn.Sample, skeleton);
        if (Anatomy.Heels.Any(skeleton.Gives))
        {
            options.OnHeels?.Invoke();
        }

        options.OnMarkers?.Invoke(
            new MarkerReading(skeleton.NeedsSet ? set.Name : null, skeleton.HasFunctionalJoint)
            {
                Axes = axes,
                MeasuredBy = MeasuredByOf(skeleton, set, map),
            }
        );
        return (skeleton, axes);
    }

    private static MeasuredBy? MeasuredByOf(MarkerSkeleton skeleton, MarkerSet set, MarkerMap map)
    {
        if (skeleton.NeedsSet)
        {
            return set.MeasuredBy;
        }

        return map.Joints.Count > 0 ? MeasuredBy.Markers : null;
    }

    /// <summary>Of the sets that give both legs, the one that names the most of the worn markers.</summary>
    private static (MarkerSet Set, MarkerSkeleton Skeleton) ChooseSet(string path, WornMarkers worn)
    {
        IEnumerable<MarkerSet> sets = MarkerSet.All.OrderByDescending(set =>
            set.TellingNames.Select(worn.Find).OfType<int>().Distinct().Count()
        );
        if (worn.Names.Map.Renames.Count > 0)
        {
            sets = sets.Prepend(MarkerSet.PlugInGait);
        }

        var tried = sets.Select(set => (Set: set, Skeleton: new MarkerSkeleton(worn, set)));
        if (tried.FirstOrDefault(trial => !trial.Skeleton.MissingJoints.Any()) is { Set: not null } chosen)
        {
            return chosen;
        }

        if (worn.Ambiguity is not null)
        {
            throw new BadInputException(ReasonCodes.MarkersAmbiguous.With(path, worn.Ambiguity));
        }

        var missing = tried.Select(trial => trial.Skeleton.MissingJoints.ToList()).MinBy(joints => joints.Count)!;
        throw new BadInputException(
            ReasonCodes.MarkersUnknown.With(
                path,
                string.Join(", ", missing.Select(joint => joint.Name())),
                string.Join(", ", MarkerSet.All.Select(set => set.Name)),
                worn.Names.Listing
            )
        );
    }

    private static double? MedianLegM(List<MarkerFrame> sample, MarkerSkeleton skeleton)
    {
        var lengthsM = new List<double>();
        foreach (var frame in sample)
        {
            foreach (var side in Anatomy.Sides)
            {
                var leg = skeleton.PositionM(frame, side.Hip()) - skeleton.PositionM(frame, side.Ankle());
                if (leg is not null)
                {
                    lengthsM.Add(leg.Value.Length());
                }
            }
        }

        return Median.Of(lengthsM);
    }

    private static float UnitM(string units, string path) =>
        ColumnName.Key(units) switch
        {
            "mm" or "millimeters" or "millimetres" => 0.001f,
            "cm" or "centimeters" or "centimetres" => 0.01f,
            "m" or "meters" or "metres" => 1,
            "in" or "inches" => 0.0254f,
            _ => throw new BadInputException($"{path}: the unit {Quoted.Text(units)} is not mm, cm, m or in."),
        };

    private static IEnumerable<FrameOnLine> Frames(
        IMarkerFile file,
        string sensorId,
        MarkerSkeleton markers,
        RigidTransform axes,
        ReadFaults faults
    )
    {
        foreach (var frame in file.Frames(faults))
        {
            var skeleton = default(Skeleton);
            var isSeen = false;
            foreach (var joint in Anatomy.Joints)
            {
                if (markers.PositionM(frame, joint) is { } positionM)
                {
                    skeleton[joint] = new JointReading(axes.Apply(positionM), JointConfidence.Medium);
                    isSeen |= !joint.IsHeel();
                }
            }

            if (Math.Abs(frame.TimeS) > TimeColumn.MaxTimeS)
            {
                faults.Drop(RowFault.StrayTime, frame.Place);
            }
            else if (!SkeletonBounds.Of(skeleton).IsPossible)
            {
                faults.Drop(RowFault.Impossible, frame.Place);
            }
            else
            {
                var time = WalkwayTime.FromSeconds(frame.TimeS);
                var sensorFrame = new SensorFrame(sensorId, time, isSeen ? [new Body(1, skeleton)] : []);
                yield return new FrameOnLine(sensorFrame, frame.Place);
            }
        }
    }
}
