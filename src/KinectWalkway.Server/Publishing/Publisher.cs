using System.Runtime.CompilerServices;
using Grpc.Core;
using KinectWalkway.Core.Fusion;
using KinectWalkway.Server.Mapping;

namespace KinectWalkway.Server.Publishing;

/// <summary>All that subscribers get, whether over gRPC or in this process. Each message is made once and shared among them.</summary>
internal sealed class Publisher(MessageHistory history, WalkwayClock clock)
{
    private ulong _sceneCount;

    public Latest<Wire.WatchScenesResponse> Scenes { get; } = new();

    public Latest<Wire.WatchHealthResponse> Health { get; } = new();

    public ulong LastSequence => history.LastSequence;

    public void Publish(Wire.SubscribeResponse message)
    {
        message.PublishedUs = clock.Now.Microseconds;
        history.Publish(message);
    }

    public void Publish(Scene scene) => Scenes.Set(scene.ToWire(++_sceneCount));

    public void Notify(Wire.NoticeKind kind, string text) => Publish(new Wire.SubscribeResponse
    {
        Notice = new Wire.Notice { TimeUs = clock.Now.Microseconds, Kind = kind, Text = text },
    });

    /// <summary>Tells subscribers that a walk which was announced will get no more messages.</summary>
    public void EndInterruptedWalk()
    {
        if (history.Held().LastOrDefault(message => message.WalkId.Length > 0) is { WalkEnded: null } last)
        {
            Publish(new Wire.SubscribeResponse { WalkId = last.WalkId, WalkEnded = new Wire.WalkEnded { Interrupted = true } });
        }
    }

    public bool CanResumeAfter(ulong sequence) => sequence == history.LastSequence || history.Find(sequence + 1) is not null;

    /// <summary>Every message after this one, until the server stops.</summary>
    public async IAsyncEnumerable<Wire.SubscribeResponse> ReadAfterAsync(ulong sequence, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var presentSequence = history.LastSequence;
        while (true)
        {
            var changed = history.Changed.Next;
            var wasClosed = history.IsClosed;
            while (sequence < history.LastSequence)
            {
                var message = history.Find(++sequence) ?? throw new RpcException(new Status(
                    StatusCode.ResourceExhausted,
                    $"This subscriber fell more than {MessageHistory.Capacity} messages behind and was cut off."));
                yield return sequence <= presentSequence ? new Wire.SubscribeResponse(message) { CatchingUp = true } : message;
            }

            if (wasClosed)
            {
                yield break;
            }

            await changed.WaitAsync(cancellation);
        }
    }
}
