using System.Net;
using System.Threading.Channels;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;

namespace KinectWalkway.Benchmarks;

/// <summary>The least that a gRPC server can do with the same messages: read every frame, and send the events that it is marked with.</summary>
internal static class BareRelay
{
    public static async Task RunAsync(int seconds)
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0, listen => listen.Protocols = HttpProtocols.Http2));
        builder.Services.AddRouting().AddSingleton(Channel.CreateUnbounded<Wire.SubscribeResponse>()).AddGrpc();
        await using var app = builder.Build();
        app.MapGrpcService<Capture>();
        app.MapGrpcService<Gait>();
        await app.StartAsync();
        Console.WriteLine($"Relay: {app.Urls.First()}");
        await Task.Delay(TimeSpan.FromSeconds(seconds));
    }

    private sealed class Capture(Channel<Wire.SubscribeResponse> events) : Wire.CaptureService.CaptureServiceBase
    {
        public override async Task Upload(IAsyncStreamReader<Wire.UploadRequest> requestStream, IServerStreamWriter<Wire.UploadResponse> responseStream, ServerCallContext context)
        {
            await responseStream.WriteAsync(new() { Welcome = new() }, context.CancellationToken);
            await foreach (var request in requestStream.ReadAllAsync(context.CancellationToken))
            {
                var frame = request.Frame;
                for (var i = 0; i < frame?.DeviceTimeUs; i++)
                {
                    var masses = new Wire.Masses { Present = 0.1, Next = 0.7, Either = 0.2 };
                    events.Writer.TryWrite(new() { Sequence = frame.Sequence, Event = new() { TimeUs = frame.AgentTimeUs, DecidedAtUs = frame.AgentTimeUs, Masses = masses } });
                }
            }
        }
    }

    private sealed class Gait(Channel<Wire.SubscribeResponse> events) : Wire.GaitService.GaitServiceBase
    {
        public override async Task Subscribe(Wire.SubscribeRequest request, IServerStreamWriter<Wire.SubscribeResponse> responseStream, ServerCallContext context)
        {
            await foreach (var message in events.Reader.ReadAllAsync(context.CancellationToken))
            {
                await responseStream.WriteAsync(message, context.CancellationToken);
            }
        }
    }
}
