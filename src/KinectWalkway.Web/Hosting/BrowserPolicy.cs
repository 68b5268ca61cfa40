using KinectWalkway.Server.Access;
using Microsoft.AspNetCore.Http;

namespace KinectWalkway.Web.Hosting;

/// <summary>
/// Tells browsers to load nothing but the console's own files, to keep no copy, and to show the console in no other
/// site.
/// </summary>
internal static class BrowserPolicy
{
    /// <summary>
    /// For a route that serves a self-contained page, such as a report: its own styles, and nothing else.
    /// </summary>
    public const string SelfContained =
        "default-src 'none'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; "
        + "frame-ancestors 'none'";

    private const string Console =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "font-src 'self'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    public static Task ApplyAsync(HttpContext context, RequestDelegate next)
    {
        if (!context.Request.HasContentTypeOfGrpc())
        {
            var headers = context.Response.Headers;
            headers.ContentSecurityPolicy = Console;
            headers.XContentTypeOptions = "nosniff";
            headers.CacheControl = "no-store";
            headers["Referrer-Policy"] = "same-origin";
            headers["Cross-Origin-Resource-Policy"] = "same-origin";
        }

        return next(context);
    }
}
