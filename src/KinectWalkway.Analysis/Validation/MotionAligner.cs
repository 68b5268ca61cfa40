using System.Numerics;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Core.Steps;

namespace KinectWalkway.Analysis.Validation;

/// <summary>Aligns two walks by the paths of their pelvis and ankles. It uses no event of either.</summary>
internal sealed class MotionAligner(Walk ourWalk, Walk theirWalk)
{
    private const double PeriodS = FusedFrame.PeriodS;

    /// <summary>About a stride of a quick child.</summary>
    private const int MinFrames = 24;

    /// <summary>Lags within this many frames of a better one are the same answer.</summary>
    private const int SameLagFrames = 9;

    private const int Refinements = 3;

    /// <summary>The usual error of the distance between a depth camera's ankles.</summary>
    private const double PartingErrorM = 0.04;

    private static readonly Joint[] Joints = [Joint.Pelvis, Joint.AnkleLeft, Joint.AnkleRight];

    private readonly Paths _ours = new(ourWalk);
    private readonly Paths _theirs = new(theirWalk);

    /// <summary>Every lag at which the two fit better than at the lags around it. Walking repeats, so there are several.</summary>
    public List<Alignment> Candidates()
    {
        var leastShared = Math.Max(MinFrames, (int)(Alignment.MinSharedShare * Math.Min(_ours.Count, _theirs.Count)));
        var lagsS = new List<double>();
        for (var shift = leastShared - _theirs.Count; shift <= _ours.Count - leastShared; shift++)
        {
            lagsS.Add(_ours.StartS - _theirs.StartS + (shift * PeriodS));
        }

        var errorsM = lagsS.ConvertAll(lagS =>
            Shared(lagS) is { } shared ? ErrorM(Fit(shared)) : double.PositiveInfinity
        );
        bool IsLeastAround(int i) =>
            errorsM[i] == errorsM[Math.Max(0, i - SameLagFrames)..Math.Min(errorsM.Count, i + SameLagFrames + 1)].Min();
        return
        [
            .. lagsS
                .Where((_, i) => double.IsFinite(errorsM[i]) && IsLeastAround(i))
                .Select(Refined)
                .OfType<Alignment>(),
        ];
    }

    private static FloorFit Fit(List<Instant> shared) =>
        FloorFit.Of(
            Joints.Select((_, joint) => shared.ConvertAll(instant => (instant.Ours[joint], instant.Theirs[joint]))),
            fitted: 1
        );

    /// <summary>A hidden ankle is often far off, so the ankles count by their median.</summary>
    private static double ErrorM(FloorFit fit)
    {
        var anklesM = Median.Of(fit.Residuals.Skip(1).SelectMany(ankle => ankle).Select(Complex.Abs))!.Value;
        var errorM = FloorFit.Rms(fit.Residuals[0]) + (anklesM / 2);
        return double.IsNaN(errorM) ? double.PositiveInfinity : errorM;
    }

    /// <summary>Finds the lag between two frames, and its drift, from how the feet part. No shift or turn affects that.</summary>
    private Alignment? Refined(double lagS)
    {
        Alignment? alignment = null;
        for (var round = 0; round < Refinements && Shared(lagS) is { } shared; round++)
        {
            var fit = Fit(shared);
            var middleS = shared.Average(instant => instant.TimeS);
            var sharedS = shared[^1].TimeS - shared[0].TimeS;
            double PartingM(Complex[] joints) => (fit.TurnAndScale * (joints[1] - joints[2])).Real;
            var rows = new List<(double[], double)>();
            for (var i = 1; i < shared.Count - 1; i++)
            {
                var before = shared[i - 1];
                var now = shared[i];
                var after = shared[i + 1];
                var rateMPerS = (PartingM(after.Theirs) - PartingM(before.Theirs)) / (after.TimeS - before.TimeS);
                double[] features = [rateMPerS, rateMPerS * (now.TimeS - middleS) / sharedS, PartingM(now.Theirs), 1];
                rows.Add((features, (now.Ours[1] - now.Ours[2]).Real - PartingM(now.Theirs)));
            }

            var weights = RobustRegression.Fit(rows, PartingErrorM, ridge: 1e-9);
            lagS -= Math.Clamp(weights[0], -PeriodS, PeriodS);
            var turnDeg = double.RadiansToDegrees(fit.TurnAndScale.Phase);
            alignment = new Alignment(lagS, turnDeg, fit.TurnAndScale.Magnitude, weights[1], ErrorM(fit), sharedS);
        }

        return alignment;
    }

    /// <summary>Our frames that the reference saw too; null if they are too few.</summary>
    private List<Instant>? Shared(double lagS)
    {
        var shared = new List<Instant>();
        for (var frame = 0; frame < _ours.Count; frame++)
        {
            var timeS = _ours.StartS + (frame * PeriodS);
            if (_ours[frame] is { } ours && _theirs.At(timeS - lagS) is { } theirs)
            {
                shared.Add(new Instant(timeS, ours, theirs));
            }
        }

        return shared.Count >= MinFrames ? shared : null;
    }

    private readonly record struct Instant(double TimeS, Complex[] Ours, Complex[] Theirs);

    /// <summary>The joints on the floor in each frame; null where one was unseen or badly tracked.</summary>
    private sealed class Paths
    {
        private readonly Complex[]?[] _frames;

        public Paths(Walk walk)
        {
            StartS = walk.Frames[0].Time.Seconds;
            _frames = new Complex[(int)Math.Round(PlaceOf(walk.Frames[^1].Time.Seconds)) + 1][];
            foreach (
                var frame in walk.Frames.Where(frame => !frame.IsFaulty && Joints.All(joint => frame[joint].IsSeen))
            )
            {
                _frames[(int)Math.Round(PlaceOf(frame.Time.Seconds))] = Array.ConvertAll(Joints, joint =>
                    FloorFit.Point(frame[joint].PositionM.OnFloor())
                );
            }
        }

        public double StartS { get; }

        public int Count => _frames.Length;

        public Complex[]? this[int frame] => _frames.ElementAtOrDefault(frame);

        public Complex[]? At(double timeS)
        {
            var place = PlaceOf(timeS);
            var frame = (int)Math.Floor(place);
            if (this[frame] is not { } before || this[frame + 1] is not { } after)
            {
                return null;
            }

            return [.. before.Select((point, joint) => point + ((place - frame) * (after[joint] - point)))];
        }

        private double PlaceOf(double timeS) => (timeS - StartS) / PeriodS;
    }
}
