using Google.Protobuf;
using Grpc.Core;
using KinectWalkway.Core;
using KinectWalkway.Documents.References;
using KinectWalkway.Documents.Settings;
using KinectWalkway.Formats.Text;
using KinectWalkway.Records;
using KinectWalkway.Records.Auditing;
using KinectWalkway.Records.Mapping;
using KinectWalkway.Server.Access;
using KinectWalkway.Server.Calibrating;
using KinectWalkway.Server.Live;
using KinectWalkway.Server.Publishing;

namespace KinectWalkway.Server.Control;

/// <summary>The Control service: turns each request into a call in our own types, and the answer back.</summary>
internal sealed partial class ControlEndpoint(
    ClinicalRecord sharedRecord,
    MessageHistory history,
    LiveSessions sessions,
    LivePipeline pipeline,
    LiveCalibration calibration,
    ServerSettings settings
) : Wire.ControlService.ControlServiceBase
{
    private const int BackupChunkBytes = 64 * 1024;
    private const int UsualAuditEntries = 1000;

    public override Task<Wire.AddParticipantResponse> AddParticipant(
        Wire.AddParticipantRequest request,
        ServerCallContext context
    ) =>
        Answer(context, record => new Wire.AddParticipantResponse
        {
            Participant = record.AddParticipant((request.Participant ?? new()).ToRecord()).ToWire(),
        });

    public override Task<Wire.ListParticipantsResponse> ListParticipants(
        Wire.ListParticipantsRequest request,
        ServerCallContext context
    ) =>
        Answer(context, record => new Wire.ListParticipantsResponse
        {
            Participants = { record.ListParticipants().Select(ControlMapping.ToWire) },
        });

    public override Task<Wire.StartSessionResponse> StartSession(
        Wire.StartSessionRequest request,
        ServerCallContext context
    ) =>
        Answer(context, record => new Wire.StartSessionResponse
        {
            Session = sessions.Start(record, new Participant(request.ParticipantCode)).ToWire(),
        });

    public override async Task<Wire.EndSessionResponse> EndSession(
        Wire.EndSessionRequest request,
        ServerCallContext context
    )
    {
        var session = await Answer(context, record => record.EndSession());
        await sessions.WaitForLastWalkAsync();
        return new Wire.EndSessionResponse { Session = session.ToWire() };
    }

    public override Task<Wire.ListSessionsResponse> ListSessions(
        Wire.ListSessionsRequest request,
        ServerCallContext context
    ) =>
        Answer(context, record => new Wire.ListSessionsResponse
        {
            Sessions = { record.ListSessions(request.ParticipantCode).Select(ControlMapping.ToWire) },
        });

    public override Task<Wire.ListWalksResponse> ListWalks(Wire.ListWalksRequest request, ServerCallContext context) =>
        Answer(context, record =>
        {
            var query = new WalkQuery
            {
                SessionId = request.SessionId,
                ParticipantCode = request.ParticipantCode,
                UnassignedOnly = request.UnassignedOnly,
                PageSize = int.CreateSaturating(request.PageSize),
                PageToken = request.PageToken,
            };
            var page = record.ListWalks(query);
            return new Wire.ListWalksResponse
            {
                Walks = { page.Walks.Select(ControlMapping.ToWire) },
                NextPageToken = page.NextPageToken ?? "",
            };
        });

    public override Task<Wire.ListAuditResponse> ListAudit(Wire.ListAuditRequest request, ServerCallContext context) =>
        Answer(context, record =>
        {
            var count = request.PageSize == 0 ? UsualAuditEntries : int.CreateSaturating(request.PageSize);
            var entries = record.ListAudit(request.ParticipantCode, count, long.CreateSaturating(request.BeforeNumber));
            return new Wire.ListAuditResponse { Entries = { entries.Select(ControlMapping.ToWire) } };
        });

    public override Task<Wire.GetWalkResponse> GetWalk(Wire.GetWalkRequest request, ServerCallContext context) =>
        Answer(context, record => record.GetResult(request.WalkId, request.ResultNumber).ToResponse());

    public override Task<Wire.GetReferenceResponse> GetReference(
        Wire.GetReferenceRequest request,
        ServerCallContext context
    ) => Answer(context, record =>
        {
            if (ShippedNames.Norms.Match(settings.Norms ?? "") is { } name)
            {
                return new Wire.GetReferenceResponse { ShippedName = name };
            }

            return new Wire.GetReferenceResponse { Json = record.Norms is { } own ? NormsFile.ToJson(own) : "" };
        });

    public override Task<Wire.AssignWalkResponse> AssignWalk(
        Wire.AssignWalkRequest request,
        ServerCallContext context
    ) =>
        Answer(context, record => new Wire.AssignWalkResponse
        {
            Walk = record.AssignWalk(request.WalkId, request.SessionId).ToWire(),
        });

    public override Task<Wire.ExcludeWalkResponse> ExcludeWalk(
        Wire.ExcludeWalkRequest request,
        ServerCallContext context
    ) =>
        Answer(context, record => new Wire.ExcludeWalkResponse
        {
            Walk = record.ExcludeWalk(request.WalkId, request.Undo).ToWire(),
        });

    public override Task<Wire.AddNoteResponse> AddNote(Wire.AddNoteRequest request, ServerCallContext context) =>
        Answer(context, record =>
        {
            if (request.HasSessionId)
            {
                record.AddSessionNote(request.SessionId, request.Text);
            }
            else
            {
                record.AddWalkNote(request.WalkId, request.Text);
            }

            return new Wire.AddNoteResponse();
        });

    public override Task<Wire.ReprocessWalkResponse> ReprocessWalk(
        Wire.ReprocessWalkRequest request,
        ServerCallContext context
    ) =>
        Answer(context, record => new Wire.ReprocessWalkResponse
        {
            Walk = record.ReprocessWalk(request.WalkId, request.CalibrationJson, request.ModelJson).ToWire(),
        });

    public override Task<Wire.FindWalksResponse> FindWalks(Wire.FindWalksRequest request, ServerCallContext context) =>
        Answer(context, record =>
        {
            var walks = record.FindNewWalks(request.SessionId, request.CalibrationJson, request.ModelJson);
            return new Wire.FindWalksResponse { Walks = { walks.Select(ControlMapping.ToWire) } };
        });

    public override Task<Wire.ChooseSubjectResponse> ChooseSubject(
        Wire.ChooseSubjectRequest request,
        ServerCallContext context
    ) => Answer(context, record =>
        {
            var nearM = request.NearM?.ToCore();
            if (nearM is { } place && !float.IsFinite(place.LengthSquared()))
            {
                throw new BadInputException("The subject's place must be finite numbers, in metres.");
            }

            pipeline.ChooseSubject(nearM);
            return new Wire.ChooseSubjectResponse();
        });

    public override async Task Calibrate(
        Wire.CalibrateRequest request,
        IServerStreamWriter<Wire.CalibrateResponse> responseStream,
        ServerCallContext context
    )
    {
        try
        {
            var walks = request.Walks == 0 ? LiveCalibration.UsualWalks : (int)request.Walks;
            await foreach (var response in calibration.RunAsync(walks, context.CancellationToken))
            {
                if (response.CalibrationJson.Length > 0)
                {
                    RecordOf(context).Audit(AuditActions.Changed, "the calibration");
                }

                await responseStream.WriteAsync(response.ToWire(), context.CancellationToken);
            }
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException)
        {
            throw new RpcException(new Status(StatusCode.InvalidArgument, error.For(Audience.Terminal)));
        }
    }

    public override async Task BackUp(
        Wire.BackUpRequest request,
        IServerStreamWriter<Wire.BackUpResponse> responseStream,
        ServerCallContext context
    )
    {
        await using var copy = await Answer(context, record => Backup.OpenTemporary(record));
        var chunk = new byte[BackupChunkBytes];
        var length = await copy.ReadAsync(chunk, context.CancellationToken);
        while (length > 0)
        {
            var part = new Wire.BackUpResponse { Chunk = ByteString.CopyFrom(chunk, 0, length) };
            await responseStream.WriteAsync(part, context.CancellationToken);
            length = await copy.ReadAsync(chunk, context.CancellationToken);
        }
    }

    private ClinicalRecord RecordOf(ServerCallContext context) =>
        sharedRecord.As(context.GetHttpContext().User.AsActor(Actor.Grpc));

    private async Task<T> Answer<T>(ServerCallContext context, Func<ClinicalRecord, T> call)
    {
        try
        {
            var record = RecordOf(context);
            return await StoreCall.RunAsync(() => call(record));
        }
        catch (BadInputException error)
        {
            throw new RpcException(new Status(StatusCode.InvalidArgument, error.For(Audience.Terminal)));
        }
        catch (IOException error)
        {
            throw new RpcException(new Status(StatusCode.Unavailable, error.Message));
        }
    }
}
