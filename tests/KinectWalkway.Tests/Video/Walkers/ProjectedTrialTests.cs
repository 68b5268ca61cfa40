using KinectWalkway.AccuracyRun.Filming;
using KinectWalkway.AccuracyRun.Sources;
using KinectWalkway.Core.Numerics;

namespace KinectWalkway.Tests.Video.Walkers;

/// <summary>Laboratory walks as a camera would see them.</summary>
public sealed class ProjectedTrialTests
{
    /// <summary>
    /// Half a frequency bin of a 5 s walk. A projection changes the size of a swing and not its period, so every limb
    /// should stay within this.
    /// </summary>
    private const double CloseHz = 0.1;

    /// <summary>Cadence is read to whole steps a minute, so a typical error should be less than one.</summary>
    private const double OneStepPerMinuteHz = 1.0 / 120;

    private static ProjectedTrials Trials => new(new DataFolder(Repository.Recordings));

    [RecordingsFact]
    public void A_camera_at_30_degrees_gives_the_limb_frequencies_of_the_originals()
    {
        var limbs = Trials.FrequencyErrorsHz();

        var legs = limbs[ProjectedTrials.Legs].ToList();
        Assert.All(legs.Where(double.IsFinite), errorHz => Assert.InRange(errorHz, 0, CloseHz));

        // Every leg should be measured, but a few are not. The share only keeps that from getting worse.
        AssertErrors(legs, medianHz: OneStepPerMinuteHz, shareClose: 0.97);

        // Arms meet neither bound: from so far in front, their sideways motion shows more than their swing does.
        // These limits only keep that from getting worse.
        AssertErrors([.. limbs[ProjectedTrials.Arms]], medianHz: 0.03, shareClose: 0.88);
    }

    [RecordingsTheory]
    [InlineData(90)]
    [InlineData(-90)]
    public void From_the_side_the_events_are_found_through_noise_and_exchanged_legs(float offLineDeg)
    {
        var errors = Trials.EventErrors(offLineDeg);

        Assert.InRange((double)errors.Count(error => error.ErrorMs is not null) / errors.Count, 0.95, 1);
        Assert.All(errors.GroupBy(error => error.Kind), kind =>
            Assert.InRange(kind.Average(error => error.ErrorMs)!.Value, 0, 25)
        );
    }

    private static void AssertErrors(List<double> errorsHz, double medianHz, double shareClose)
    {
        Assert.InRange(Median.Of(errorsHz)!.Value, 0, medianHz);
        Assert.InRange((double)errorsHz.Count(error => error <= CloseHz) / errorsHz.Count, shareClose, 1);
    }
}
