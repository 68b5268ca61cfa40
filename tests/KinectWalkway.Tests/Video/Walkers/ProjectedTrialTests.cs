using KinectWalkway.Analysis;
using KinectWalkway.Analysis.Synchrony;
using KinectWalkway.Core.Detection;
using KinectWalkway.Core.Numerics;
using KinectWalkway.Core.Skeletons;
using KinectWalkway.Documents.Models;
using KinectWalkway.Formats.Labels;
using KinectWalkway.Video.Walkers;
using Xunit.Abstractions;

namespace KinectWalkway.Tests.Video.Walkers;

/// <summary>Laboratory walks as a camera would see them.</summary>
public sealed class ProjectedTrialTests(ITestOutputHelper output)
{
    private const double RateHz = VirtualCamera.RateHz;

    /// <summary>
    /// Half a frequency bin of a 5 s walk. A projection changes the size of a swing and not its period, so every limb
    /// should stay within this.
    /// </summary>
    private const double CloseHz = 0.1;

    /// <summary>Cadence is read to whole steps a minute, so a typical error should be less than one.</summary>
    private const double OneStepPerMinuteHz = 1.0 / 120;

    private const double SameEventS = 0.15;

    // As in every score of the detector, which needs frames before and after an event.
    private const double WarmUpS = 0.4;
    private const double TailS = 0.3;

    [RecordingsFact]
    public void A_camera_at_30_degrees_gives_the_limb_frequencies_of_the_originals()
    {
        var limbs = Directory
            .GetFiles(Repository.Recording("labelled"), "clean.csv", SearchOption.AllDirectories)
            .Select(VirtualCamera.Read)
            .SelectMany(walk =>
                Frequencies(SynchronyAnalysis.Of(Sagittal(walk.ConvertAll(frame => frame.Skeleton))).Measures)
                    .Zip(Frequencies(Analyse(new VirtualCamera(OffLineDeg: 30).Film(walk)).Measures))
            )
            .Where(pair => pair.First.Value is not null)
            .ToLookup(
                pair => pair.First.Key,
                pair => Math.Abs((pair.Second.Value - pair.First.Value) ?? double.PositiveInfinity)
            );

        var legs = limbs["leg_frequency_hz"].ToList();
        Assert.All(legs.Where(double.IsFinite), errorHz => Assert.InRange(errorHz, 0, CloseHz));

        // Every leg should be measured, but a few are not. The share only keeps that from getting worse.
        AssertErrors("Legs", legs, medianHz: OneStepPerMinuteHz, shareClose: 0.97);

        // Arms meet neither bound: from so far in front, their sideways motion shows more than their swing does.
        // These limits only keep that from getting worse.
        AssertErrors("Arms", [.. limbs["arm_frequency_hz"]], medianHz: 0.03, shareClose: 0.88);
    }

    [RecordingsTheory]
    [InlineData(90)]
    [InlineData(-90)]
    public void From_the_side_the_events_are_found_through_noise_and_exchanged_legs(float offLineDeg)
    {
        // 2 px is the jitter of the pose model on a real video of this scale, and 7% of frames the most exchanges seen.
        var camera = new VirtualCamera(offLineDeg) { NoisePx = 2, SwapChance = 0.03 };
        var errorsS = new List<(GaitEventKind Kind, double ErrorS)>();
        var labelCount = 0;
        foreach (var (i, folder) in Directory.GetDirectories(Repository.Recording("labelled")).Order().Index())
        {
            var frames = camera.Film(VirtualCamera.Read(Path.Combine(folder, "clean.csv")), seed: i);
            var analysis = Analyse(frames);
            var labels = LabelFile
                .Read(Path.Combine(folder, "events.csv"))
                .Where(label =>
                    label.Time.Seconds >= frames[0].TimeS + WarmUpS && label.Time.Seconds <= frames[^1].TimeS - TailS
                );
            foreach (var label in labels)
            {
                labelCount++;
                var near = (analysis.Walk?.Events ?? [])
                    .Where(found => found.Side == label.Side && found.Kind == label.Kind)
                    .Select(found => Math.Abs(found.Time.SecondsSince(label.Time)))
                    .Where(errorS => errorS < SameEventS);
                errorsS.AddRange(near.Take(1).Select(errorS => (label.Kind, errorS)));
            }
        }

        double MeanMs(GaitEventKind kind) =>
            1000 * errorsS.Where(error => error.Kind == kind).Average(error => error.ErrorS);
        output.WriteLine(
            $"{errorsS.Count} of {labelCount} events; mean error {MeanMs(GaitEventKind.HeelStrike):0.0} ms for strikes, "
                + $"{MeanMs(GaitEventKind.ToeOff):0.0} ms for toe-offs."
        );
        Assert.InRange((double)errorsS.Count / labelCount, 0.95, 1);
        Assert.All(Enum.GetValues<GaitEventKind>(), kind => Assert.InRange(MeanMs(kind), 0, 25));
    }

    private static VideoAnalysis Analyse(List<VideoFrame> frames) =>
        VideoAnalysis.Of(frames, RateHz, ModelFile.Load("default"));

    private static IEnumerable<Measure> Frequencies(IEnumerable<Measure> measures) =>
        measures.Where(measure => measure.Key.EndsWith("_frequency_hz", StringComparison.Ordinal));

    private static BodyAngles Sagittal(List<Skeleton> skeletons)
    {
        double[] Swing(Joint upper, Joint lower) =>
            [
                .. skeletons.Select(skeleton =>
                    skeleton[upper].IsSeen
                    && skeleton[lower].IsSeen
                    && skeleton[lower].PositionM - skeleton[upper].PositionM is var limb
                        ? double.RadiansToDegrees(Math.Atan2(limb.X, -limb.Y))
                        : double.NaN
                ),
            ];
        return new BodyAngles(
            RateHz,
            Swing(Joint.ShoulderRight, Joint.WristRight),
            Swing(Joint.ShoulderLeft, Joint.WristLeft),
            Swing(Joint.HipRight, Joint.AnkleRight),
            Swing(Joint.HipLeft, Joint.AnkleLeft),
            null
        );
    }

    /// <param name="errorsHz">Infinite where the video gave no frequency.</param>
    private void AssertErrors(string limbs, List<double> errorsHz, double medianHz, double shareClose)
    {
        var (median, close, missed) = (
            Median.Of(errorsHz)!.Value,
            errorsHz.Count(error => error <= CloseHz),
            errorsHz.Count(double.IsInfinity)
        );
        output.WriteLine(
            $"{limbs}: {errorsHz.Count}; median {median:0.000} Hz, {close} within {CloseHz} Hz, worst {errorsHz.Where(double.IsFinite).Max():0.00} Hz, {missed} not measured."
        );
        Assert.InRange(median, 0, medianHz);
        Assert.InRange((double)close / errorsHz.Count, shareClose, 1);
    }
}
