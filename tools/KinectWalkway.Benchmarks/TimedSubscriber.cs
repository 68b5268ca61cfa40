using Grpc.Core;
using Grpc.Net.Client;
using KinectWalkway.Protocol;

namespace KinectWalkway.Benchmarks;

/// <summary>A subscriber on its own connection, which times each event from a given instant on and counts what it misses.</summary>
internal sealed class TimedSubscriber : IDisposable
{
    private readonly GrpcChannel _channel;

    public TimedSubscriber(Uri server, TimedAgents agents, Samples ages, long warmFromUs)
    {
        _channel = WalkwayChannel.Open(server, new());
        var call = new Wire.GaitService.GaitServiceClient(_channel).Subscribe(new());
        _ = Task.Run(async () =>
        {
            await foreach (var message in call.ResponseStream.ReadAllAsync())
            {
                if (message.Event?.DecidedAtUs > warmFromUs)
                {
                    ages.Add(agents.AgeMs(message.Event));
                }

                Events += message.Event is null ? 0 : 1;
                Gaps += message.Sequence == LastSequence + 1 ? 0 : 1;
                LastSequence = message.Sequence;
            }
        });
    }

    public int Events { get; private set; }

    public int Gaps { get; private set; }

    public ulong LastSequence { get; private set; }

    public void Dispose() => _channel.Dispose();
}
