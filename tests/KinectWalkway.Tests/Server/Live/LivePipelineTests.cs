using System.Numerics;
using KinectWalkway.Core;
using KinectWalkway.Documents.Models;
using KinectWalkway.Records.Writing;
using KinectWalkway.Server;
using KinectWalkway.Server.Ingest;
using KinectWalkway.Server.Live;
using KinectWalkway.Server.Publishing;
using KinectWalkway.Tests.Records;
using Microsoft.Extensions.Logging.Abstractions;

namespace KinectWalkway.Tests.Server.Live;

public sealed class LivePipelineTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ScratchStore _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public async Task Whoever_changes_the_setup_is_told_of_a_failure_and_can_try_again()
    {
        var settings = new ServerSettings { Data = _scratch.Store.Folder };
        using var journal = MessageJournal.TryOpen(settings.Data)!;
        var current = new CurrentSetup(ScratchStore.Setup, settings);
        var relay = new WalkRelay(
            new Publisher(new MessageHistory(journal), _scratch.Clock),
            _scratch.Record,
            _scratch.Writer,
            new SensorRoster(current, settings),
            current,
            _scratch.Clock,
            NullLogger<WalkRelay>.Instance
        );
        using var pipeline = new LivePipeline(
            current,
            relay,
            _scratch.Writer,
            _scratch.Clock,
            settings,
            NullLogger<LivePipeline>.Instance
        );
        var running = pipeline.RunAsync();
        var sound = ScratchStore.Setup.With(calibrationJson: null, ModelFile.ToJson(ModelFile.Load("paper")));

        await Assert.ThrowsAsync<BadInputException>(() =>
            pipeline.ChangeSetupAsync(sound with { CalibrationJson = "{}" }).WaitAsync(Patience)
        );
        await pipeline.ChangeSetupAsync(sound).WaitAsync(Patience);

        Assert.Same(sound, current.Setup);
        pipeline.Complete();
        await running.WaitAsync(Patience);
    }

    [Fact]
    public void The_choice_of_a_person_is_kept_while_the_store_takes_nothing_more()
    {
        for (var i = 0; i < StoreWriter.MaxHeldChanges; i++)
        {
            _scratch.Writer.NoteCleanStop();
        }

        _scratch.Writer.AddChoice(new SubjectChoice(_scratch.Clock.Now, Vector3.One));
        _scratch.Writer.Commit();

        Assert.Equal(1, _scratch.Count("SELECT count(*) FROM subject_choices"));
    }
}
