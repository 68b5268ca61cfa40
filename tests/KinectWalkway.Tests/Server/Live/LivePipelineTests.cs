using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Documents.Models;
using KinectWalkway.Records.Writing;
using KinectWalkway.Tests.Records;

namespace KinectWalkway.Tests.Server.Live;

public sealed class LivePipelineTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ScratchStore _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Whoever_changes_the_setup_is_told_of_a_failure_and_can_try_again()
    {
        await using var room = new VirtualRoom();
        var pipeline = room.Pipeline;
        var sound = ScratchStore.Setup.With(calibrationJson: null, ModelFile.ToJson(ModelFile.Load("paper")));

        await Assert.ThrowsAsync<BadInputException>(() =>
            pipeline.ChangeSetupAsync(sound with { CalibrationJson = "{}" }).WaitAsync(Patience)
        );
        await pipeline.ChangeSetupAsync(sound).WaitAsync(Patience);

        Assert.Same(sound, room.Setup.Setup);
    }

    [Fact]
    public void The_choice_of_a_person_is_kept_while_the_store_takes_nothing_more()
    {
        for (var i = 0; i < StoreWriter.MaxHeldChanges; i++)
        {
            _scratch.Writer.NoteCleanStop();
        }

        _scratch.Writer.AddChoice(new SubjectChoice(_scratch.Clock.Now, Vector3.One), madeAt: _scratch.Clock.Now);
        _scratch.Writer.Commit();

        Assert.Equal(1, _scratch.Count("SELECT count(*) FROM subject_choices"));
    }
}
