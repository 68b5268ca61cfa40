using System.Text;
using KinectWalkway.Core;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Timing;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Formats.Tables;
using KinectWalkway.Formats.Text;

namespace KinectWalkway.Formats.C3d;

/// <summary>
/// The strikes and toe-offs among a C3D file's events: those of its EVENT group, and the few that its header can hold.
/// </summary>
internal static class C3dEvents
{
    // The places of the header's events, in bytes.
    private const int CountAt = 300;
    private const int TimesAt = 304;
    private const int NamesAt = 396;

    private const int MaxInHeader = 18;
    private const int NameBytes = 4;

    /// <summary>Vicon's mark of an instant, which has no meaning of its own.</summary>
    private const string BareMark = "General Event";

    private const double SecondsPerMinute = 60;

    /// <summary>Marks of one kind and foot in neighbouring slots of time are one event, and the first is kept.</summary>
    private const double SlotS = 0.05;

    /// <summary>In time order, each once.</summary>
    /// <param name="subject">Whose events to take, where the file has several people.</param>
    public static List<EventLabel> Read(C3dFile file, string? subject, Action<string> warn)
    {
        var labels = new List<EventLabel>();
        var unknown = new List<string>();
        var sideless = 0;
        foreach (var stored in InGroup(file, subject).Concat(InHeader(file)))
        {
            var (name, context, _, timeS) = stored;
            if (stored.Named() is not { } named)
            {
                unknown.Add($"{context} {name}".Trim());
                continue;
            }

            if ((EventNames.ParseSide(context) ?? named.Side ?? EventNames.SideIn(stored.Texts)) is not { } side)
            {
                sideless++;
                continue;
            }

            var isPossibleTime = Math.Abs(timeS) <= TimeColumn.MaxTimeS;
            if (named.Side == side.Other() || !isPossibleTime)
            {
                throw new BadInputException(
                    $"{file.Path}: the event {Quoted.Text(name)} of context {Quoted.Text(context)} at {timeS} s has "
                        + "two sides or no possible time."
                );
            }

            labels.Add(new EventLabel(WalkwayTime.FromSeconds(timeS), side, named.Kind));
        }

        if (sideless > 0)
        {
            warn($"{file.Path}: {sideless} of the events name no side, and were left out.");
        }

        // Beside known events, others are usual: a laboratory also marks its plates and the start of a trial.
        var lacksKind = labels.DistinctBy(label => label.Kind).Count() < 2;
        unknown.RemoveAll(name => name is "" or BareMark);
        if (unknown.Count > 0 && lacksKind)
        {
            warn(
                $"{file.Path}: these events are not known as a foot strike or a foot off: "
                    + $"{Quoted.List(unknown.Distinct())}."
            );
        }

        return [.. EachOnce(labels).OrderBy(label => label.Time)];
    }

    private static IEnumerable<EventLabel> EachOnce(List<EventLabel> labels)
    {
        var taken = new HashSet<(Side, GaitEventKind, long Slot)>();
        foreach (var (time, side, kind) in labels)
        {
            var slot = (long)Math.Floor(time.Seconds / SlotS);
            var hasNeighbour = taken.Contains((side, kind, slot - 1)) || taken.Contains((side, kind, slot + 1));
            if (!hasNeighbour && taken.Add((side, kind, slot)))
            {
                yield return new EventLabel(time, side, kind);
            }
        }
    }

    private static List<StoredEvent> InGroup(C3dFile file, string? subject)
    {
        var names = file.Parameters.Texts("EVENT:LABELS");
        var contexts = file.Parameters.Texts("EVENT:CONTEXTS");
        var descriptions = file.Parameters.Texts("EVENT:DESCRIPTIONS");
        var subjects = file.Parameters.Texts("EVENT:SUBJECTS");
        var times = file.Parameters.Numbers("EVENT:TIMES");
        var named = Math.Max(names.Count, contexts.Count);
        var count = (int)Math.Clamp(file.Parameters.Number("EVENT:USED") ?? named, 0, named);
        var hasMinutes = times.Length >= 2 * count;
        if (!hasMinutes && times.Length != count)
        {
            throw new BadInputException(
                $"{file.Path}: EVENT:TIMES does not hold a time for each of the {count} events."
            );
        }

        var events = new List<StoredEvent>();
        for (var i = 0; i < count; i++)
        {
            string Item(List<string> texts) => texts.ElementAtOrDefault(i) ?? "";
            var owner = Item(subjects);
            if (subject is null || owner.Length == 0 || NameKey.AreSame(owner, subject))
            {
                var timeS = hasMinutes ? (SecondsPerMinute * times[2 * i]) + times[(2 * i) + 1] : times[i];
                events.Add(new StoredEvent(Item(names), Item(contexts), Item(descriptions), timeS));
            }
        }

        return events;
    }

    private static List<StoredEvent> InHeader(C3dFile file)
    {
        var count = Math.Min(file.Processor.Unsigned(file.Header.AsSpan(CountAt)), MaxInHeader);
        var events = new List<StoredEvent>();
        for (var i = 0; i < count; i++)
        {
            var name = Encoding.ASCII.GetString(file.Header, NamesAt + (i * NameBytes), NameBytes);
            var timeS = file.Processor.Real(file.Header.AsSpan(TimesAt + (i * sizeof(float))));
            events.Add(new StoredEvent(name.Trim(' ', '\0'), Context: "", Description: "", timeS));
        }

        return events;
    }

    private sealed record StoredEvent(string Name, string Context, string Description, double TimeS)
    {
        public string Texts => $"{Name} {Context} {Description}";

        /// <summary>Programs put the event in its label, in its context, or failing those in its description.</summary>
        public (Side? Side, GaitEventKind Kind)? Named() =>
            EventNames.Parse(Name) ?? EventNames.Parse(Context) ?? EventNames.Parse(Description);
    }
}
