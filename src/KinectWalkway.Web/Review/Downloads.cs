using KinectWalkway.Clinic.Exporting;
using KinectWalkway.Clinic.Reporting;
using KinectWalkway.Records;
using KinectWalkway.Records.Auditing;
using KinectWalkway.Reports.Gait;
using KinectWalkway.Server.Access;
using KinectWalkway.Web.Hosting;
using KinectWalkway.Web.Shell;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;

namespace KinectWalkway.Web.Review;

/// <summary>The routes that give a file: reports and exports.</summary>
internal static class Downloads
{
    public static string WalkReport(string id) => $"/walks/{id}/report";

    public static string SessionReport(string id) => $"/sessions/{id}/report";

    public static string Export(string id, string format) => $"/walks/{id}/export/{format.ToLowerInvariant()}";

    public static void MapDownloads(this IEndpointRouteBuilder routes)
    {
        routes.MapGet(WalkReport("{id}"), ReportWalkAsync);
        routes.MapGet(SessionReport("{id}"), ReportSessionAsync);
        routes.MapGet(Export("{id}", "{format}"), ExportAsync);
    }

    private static Task<IResult> ReportWalkAsync(string id, HttpContext context) =>
        AnswerAsync(context, record => Page(new StoredReports(record).OfWalk(id), context));

    private static Task<IResult> ReportSessionAsync(string id, HttpContext context) =>
        AnswerAsync(context, record => Page(new StoredReports(record).OfSession(id), context));

    private static Task<IResult> ExportAsync(string id, string format, HttpContext context) =>
        AnswerAsync(context, record =>
        {
            var result = record.GetResult(id);
            var zip = WalkArchive.Zip(record, result, format);
            return Results.File(zip, "application/zip", $"{result.Stored.Id}-{format}.zip");
        });

    private static IResult Page(ReportContent content, HttpContext context)
    {
        var now = context.RequestServices.GetRequiredService<TimeProvider>().GetUtcNow();
        context.Response.Headers.ContentSecurityPolicy = BrowserPolicy.SelfContained;
        return Results.Text(Report.ToHtml(content, now), "text/html; charset=utf-8");
    }

    private static async Task<IResult> AnswerAsync(HttpContext context, Func<ClinicalRecord, IResult> make)
    {
        var shared = context.RequestServices.GetRequiredService<ClinicalRecord>();
        var attempt = new Attempt();
        IResult? result = null;
        await attempt.RunAsync(() => result = make(shared.As(context.User.AsActor(Actor.Console))));
        return result
            ?? Results.Text(attempt.Problem, "text/plain; charset=utf-8", statusCode: StatusCodes.Status400BadRequest);
    }
}
