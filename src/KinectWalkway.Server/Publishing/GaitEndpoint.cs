using System.Globalization;
using Grpc.Core;
using KinectWalkway.Protocol;
using Microsoft.Extensions.Hosting;

namespace KinectWalkway.Server.Publishing;

internal sealed class GaitEndpoint(Publisher publisher, SubscriberStreams streams, IHostApplicationLifetime lifetime) : Wire.GaitService.GaitServiceBase
{
    public override Task Subscribe(Wire.SubscribeRequest request, IServerStreamWriter<Wire.SubscribeResponse> responseStream, ServerCallContext context)
    {
        var after = request.HasAfterSequence ? request.AfterSequence : publisher.LastSequence;
        if (!publisher.CanResumeAfter(after))
        {
            throw new RpcException(new Status(
                StatusCode.OutOfRange,
                $"The messages after number {after} are not held; the newest is {publisher.LastSequence}. Subscribe without a number."));
        }

        Metadata headers = [new(WireContract.AfterSequenceHeader, after.ToString(CultureInfo.InvariantCulture))];
        return streams.ServeAsync(publisher.ReadAfterAsync(after, context.CancellationToken), responseStream, context, headers);
    }

    public override Task WatchScenes(Wire.WatchScenesRequest request, IServerStreamWriter<Wire.WatchScenesResponse> responseStream, ServerCallContext context) =>
        ServeLatestAsync(publisher.Scenes, responseStream, context);

    public override Task WatchHealth(Wire.WatchHealthRequest request, IServerStreamWriter<Wire.WatchHealthResponse> responseStream, ServerCallContext context) =>
        ServeLatestAsync(publisher.Health, responseStream, context);

    private async Task ServeLatestAsync<T>(Latest<T> latest, IServerStreamWriter<T> stream, ServerCallContext context)
        where T : class
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, lifetime.ApplicationStopping);
        await streams.ServeAsync(latest.ReadAsync(ended.Token), stream, context);
    }
}
