using Microsoft.Net.Http.Headers;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Skipped;

/// <summary>Says why response caching passed over a response whose Cache-Control asks to be cached.</summary>
internal sealed class ResponseCachingFinder : ICauseFinder
{
    private const string NotAReload =
        "A browser's reload and many API clients send that. Leave it out, or use output caching, which ignores it.";

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var step = request.PassedThrough(StageKind.ResponseCaching);
        if (step is null || trace.Status != StatusCodes.Status200OK || !AsksForCaching(request.Context.Response))
        {
            yield break;
        }

        foreach (var logged in request.EventsOf("ResponseCaching"))
        {
            if (Explain(logged, request.Context) is var (reason, fix))
            {
                var message = $"{step.Stage.NameAndLine()} did not use its cache, because {reason}.";
                yield return new TraceCause("response-cache-skipped", step.Stage.Name, message, fix)
                {
                    Link = DocsLinks.ResponseCaching,
                };
            }
        }
    }

    private static bool AsksForCaching(HttpResponse response) =>
        CacheControlHeaderValue.TryParse(response.Headers.CacheControl.ToString(), out var control)
        && control is { Private: false, NoStore: false, NoCache: false }
        && (control.SharedMaxAge ?? control.MaxAge) > TimeSpan.Zero;

    private static (string Reason, string Fix)? Explain(LogEvidence logged, HttpContext context)
    {
        var asked = context.Request.Headers.CacheControl.ToString();
        return logged.Event.Name switch
        {
            "RequestMethodNotCacheable" =>
                ($"it caches only GET and HEAD, and this was a {context.Request.Method}", "Use GET."),
            "RequestWithAuthorizationNotCacheable" => (
                "the request has an Authorization header",
                "If the response is the same for every user, use output caching with a policy that allows it."),
            "RequestWithNoCacheNotCacheable" => ($"the request's Cache-Control is \"{asked}\"", NotAReload),
            "RequestWithPragmaNoCacheNotCacheable" => ("the request's Pragma is \"no-cache\"", NotAReload),
            "ExpirationMaxAgeExceeded" when asked.Contains("max-age=0", StringComparison.OrdinalIgnoreCase) =>
                ($"the request's Cache-Control is \"{asked}\"", NotAReload),
            "ResponseWithNoStoreNotCacheable" => ($"the request's Cache-Control is \"{asked}\"", NotAReload),
            "ResponseWithoutPublicNotCacheable" => (
                $"the response's Cache-Control is \"{context.Response.Headers.CacheControl}\", without \"public\"",
                "Add \"public\" if the response is the same for every user."),
            "ResponseWithSetCookieNotCacheable" =>
                ("the response sets a cookie", "Set the cookie on another endpoint."),
            "ResponseWithVaryStarNotCacheable" =>
                ("the response's Vary is \"*\"", "Name the headers that the response depends on."),
            _ => null,
        };
    }
}
