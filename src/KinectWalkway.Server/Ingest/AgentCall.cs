using Grpc.Core;
using KinectWalkway.Core.Timing;
using KinectWalkway.Protocol;
using KinectWalkway.Records;
using KinectWalkway.Records.Writing;

namespace KinectWalkway.Server.Ingest;

/// <summary>One agent's connection after its Hello: probes its clock, takes its frames and acknowledges them.</summary>
internal sealed class AgentCall(
    SensorState sensor,
    ulong epoch,
    StreamClocks clocks,
    EpochCheck epochs,
    FrameTriage triage,
    StoreWriter writer,
    WalkwayClock clock,
    TimeProvider time
)
{
    private const int MaxReasonLength = 500;

    /// <summary>An agent that is refused again and again must not look sound in between.</summary>
    private const double ProbationS = 3;

    private static readonly string TooManyBodies = $"A frame may have at most {WireContract.MaxBodies} bodies.";
    private static readonly string TooFast =
        $"A sensor may send at most {WireContract.MaxFramesPerSecond} frames a second.";

    private readonly FrameSink _sink = new(sensor.Placement);
    private readonly FrameRateLimit _rate = new(WireContract.MaxFramesPerSecond);
    private readonly StampCheck _stamps = triage.CheckStampsOf(epoch);
    private WalkwayTime? _firstFrameAt;
    private SensorFault? _toldFault;

    /// <summary>Returns when the agent has closed its side, and throws for every other ending.</summary>
    public async Task RunAsync(
        IAsyncStreamReader<Wire.UploadRequest> requests,
        IServerStreamWriter<Wire.UploadResponse> stream,
        CancellationToken cancellation
    )
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var responses = new SerialWriter<Wire.UploadResponse>(stream);
        var prober = new ClockProber(responses, clock, time);
        await TellFaultAsync(responses, ended.Token);
        Task[] parts =
        [
            ProbeAsync(prober, responses, ended.Token),
            AcknowledgeAsync(responses, ended.Token),
            ReadAsync(requests, responses, prober, ended.Token),
        ];
        var first = await Task.WhenAny(parts);
        await ended.CancelAsync();
        await Task.WhenAll(parts).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await first;
    }

    private static void Require(bool holds, StatusCode code, string otherwise)
    {
        if (!holds)
        {
            throw new RpcException(new Status(code, otherwise));
        }
    }

    private async Task ProbeAsync(
        ClockProber prober,
        SerialWriter<Wire.UploadResponse> responses,
        CancellationToken cancellation
    )
    {
        while (true)
        {
            var wasAligned = clocks.IsAligned;
            clocks.Add(await prober.MeasureAsync(cancellation));
            if (clocks.IsAligned && !wasAligned)
            {
                await responses.WriteAsync(() => new() { Welcome = new() }, cancellation);
            }

            await Task.Delay(prober.Pause, time, cancellation);
        }
    }

    private async Task AcknowledgeAsync(SerialWriter<Wire.UploadResponse> responses, CancellationToken cancellation)
    {
        await foreach (var acknowledgement in _sink.Acknowledgements.ReadAllAsync(cancellation))
        {
            await responses.WriteAsync(() => new() { Acknowledgement = acknowledgement }, cancellation);
        }

        throw new RpcException(new Status(StatusCode.Unavailable, "The store works again; send what it has missed."));
    }

    private async Task ReadAsync(
        IAsyncStreamReader<Wire.UploadRequest> requests,
        SerialWriter<Wire.UploadResponse> responses,
        ClockProber prober,
        CancellationToken cancellation
    )
    {
        // Cancelling a read would reset the stream, and the agent would not learn why the call ended.
        while (await requests.MoveNext(CancellationToken.None).WaitAsync(cancellation))
        {
            var request = requests.Current;
            if (request.ClockReply is { } reply)
            {
                prober.OnReply(reply);
            }
            else if (request.SourceStatus is { } status)
            {
                var printable = status.Reason.Where(letter => !char.IsControl(letter) && !char.IsSurrogate(letter));
                status.Reason = string.Concat(printable.Take(MaxReasonLength));
                sensor.NoteStatus(status);
            }
            else if (request.Frame is { } frame && Take(frame) != FrameFate.Live)
            {
                await writer.WaitForRoomAsync(cancellation);
            }

            await TellFaultAsync(responses, cancellation);
        }
    }

    private Task TellFaultAsync(SerialWriter<Wire.UploadResponse> responses, CancellationToken cancellation)
    {
        var fault = sensor.Faults.First;
        if (fault == _toldFault)
        {
            return Task.CompletedTask;
        }

        _toldFault = fault;
        return responses.WriteAsync(() => new() { Fault = _toldFault?.ToWire() ?? new() }, cancellation);
    }

    private FrameFate Take(Wire.Frame frame)
    {
        Require(clocks.IsAligned, StatusCode.InvalidArgument, "Frames must wait for Welcome.");
        Require(
            frame.Sequence is > 0 and <= long.MaxValue,
            StatusCode.InvalidArgument,
            "Sequence numbers count from 1."
        );
        Require(frame.Bodies.Count <= WireContract.MaxBodies, StatusCode.ResourceExhausted, TooManyBodies);
        RequireRate(frame);
        var exposedAt = clocks.ToWalkway(frame);
        Require(!epochs.IsReused(frame, exposedAt, clocks.ConnectedAt), StatusCode.InvalidArgument, EpochCheck.Cause);

        var now = clock.Now;
        var stampFault = _stamps.Of(frame, exposedAt, now, clocks.ToAgent(now));
        var arrived = triage.Admit(sensor, frame, exposedAt, stampFault, isFromThisRun: frame.Epoch == epoch);
        writer.Add(_sink, arrived with { IsTimeInDoubt = clocks.IsInDoubt(frame) });

        _firstFrameAt ??= now;
        if (now.SecondsSince(_firstFrameAt.Value) > ProbationS)
        {
            sensor.Faults.ForgetRefusal();
        }

        return arrived.Fate;
    }

    /// <summary>The limit goes by the stamps, so wrong stamps are the likeliest reason for passing it.</summary>
    private void RequireRate(Wire.Frame frame)
    {
        if (!_rate.Allows(new AgentTime(frame.AgentTimeUs)))
        {
            var cause = $"{TooFast} {sensor.Faults.OfStamps?.Text}".TrimEnd();
            throw new RpcException(new Status(StatusCode.ResourceExhausted, cause));
        }
    }
}
