using System.IO.Compression;
using KinectWalkway.Clinic.Exporting;
using KinectWalkway.Clinic.Reporting;
using KinectWalkway.Core;
using KinectWalkway.Core.Timing;
using KinectWalkway.Documents.Trials;
using KinectWalkway.Records;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Reports.Gait;
using KinectWalkway.Tests.Records;
using KinectWalkway.Web.Review;

namespace KinectWalkway.Tests.Web.Review;

public sealed class WalkReviewTests : IDisposable
{
    private readonly ScratchStore _scratch = new();
    private readonly WalkwayTime _start;
    private readonly string _id;

    public WalkReviewTests()
    {
        _scratch.StartSession("P1");
        _start = _scratch.Walk();
        _scratch.Deliver(_start, "k1", "k2");
        _id = _scratch.Record.ListWalks().Single().Id;
    }

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_correction_is_a_new_result_that_is_declared_and_can_be_taken_back()
    {
        var first = Open().Result.ToWire();
        var corrected = Correct();

        var reopened = Open();
        Assert.Equal((2U, ResultOrigin.Edited), (reopened.Result.Stored.ResultCount, reopened.Result.Stored.Origin));
        Assert.Equal(corrected.Chosen, reopened.Labels.Single(reopened.IsEdited));
        Assert.Equal(first, _scratch.Record.GetResult(_id, 1).ToWire());
        Assert.Contains(
            "corrected by hand in 1 walk",
            FrontPage.Of(new StoredReports(_scratch.Record).OfWalk(_id)).ToString()
        );

        _scratch.Record.RestoreOriginal(reopened.Result);

        var restored = Open().Result;
        Assert.Equal(
            (3U, ResultOrigin.Completed, first),
            (restored.Stored.ResultCount, restored.Stored.Origin, restored.ToWire())
        );
    }

    [Fact]
    public void Late_frames_wait_until_the_correction_is_taken_back()
    {
        var corrected = Correct();

        _scratch.Deliver(_start, "k3");

        var kept = Open();
        Assert.Equal(corrected.Labels, kept.Labels);
        Assert.Contains("came late", Assert.Single(kept.Result.Stored.Notes));

        _scratch.Record.RestoreOriginal(kept.Result);
        _scratch.CompleteWalks();

        Assert.True(Open().Walk.Steps.Count > kept.Walk.Steps.Count);
        Assert.Empty(Open().Result.Stored.Notes);
    }

    [Fact]
    public void A_correction_of_a_result_that_has_been_replaced_is_refused()
    {
        var stale = Open();
        stale.Remove();
        _scratch.Deliver(_start, "k3");

        Assert.Throws<BadInputException>(() => _scratch.Record.CorrectEvents(stale.Result, stale.Labels));
        Assert.Equal(ResultOrigin.Completed, Open().Result.Stored.Origin);
    }

    [Fact]
    public void An_event_cannot_pass_its_neighbour_and_a_change_can_be_undone()
    {
        var review = Open();
        review.Choose(8);

        review.MoveTo(review.Labels[9].Time.PlusSeconds(0.01));
        Assert.Contains("cannot pass", review.Refusal);
        Assert.False(review.HasUnsavedChanges);

        review.Remove();
        Assert.True(review.DiffersFromOriginal);
        review.Undo();
        Assert.False(review.DiffersFromOriginal || review.HasUnsavedChanges);
    }

    [Fact]
    public void Corrected_events_export_as_a_trial_for_training()
    {
        var corrected = Correct();
        using var folder = new ScratchFolder();
        using var zip = new MemoryStream(WalkArchive.Zip(_scratch.Record, Open().Result, WalkArchive.Labels));

        ZipFile.ExtractToDirectory(zip, folder.Path);

        var trial = Assert.Single(TrialFolders.Read([folder.Path], tableName: null, new()));
        Assert.Equal("P1", trial.Subject);
        Assert.Equal(corrected.Labels, trial.Labels);
    }

    private WalkReview Open()
    {
        var (present, original) = _scratch.Record.GetForReview(_id);
        return new WalkReview(present, original);
    }

    private WalkReview Correct()
    {
        var review = Open();
        review.Choose(8);
        review.MoveByFrames(1);
        _scratch.Record.CorrectEvents(review.Result, review.Labels);
        return review;
    }
}
