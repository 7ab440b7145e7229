using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Skipped;

/// <summary>Says which rule of the default policy kept an endpoint that asks for caching out of the cache.</summary>
internal sealed class OutputCacheFinder(IOptions<OutputCacheOptions> options) : ICauseFinder
{
    private const string OwnPolicy = "write an IOutputCachePolicy that allows it";
    private const string IfSameForAll = $"If the response is the same for every user, {OwnPolicy}.";

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        var step = request.PassedThrough(StageKind.OutputCache);
        var expectsCaching = trace.Status is < StatusCodes.Status400BadRequest and not StatusCodes.Status304NotModified;
        if (step?.Endpoint is null || !expectsCaching || trace.ReExecuted)
        {
            yield break;
        }

        var policies = PoliciesOf(step.Endpoint);
        if (policies.Count == 0 || FindRule(request.Context, trace.Status) is not var (rule, fix))
        {
            yield break;
        }

        var wasStored = request.EventsOf("OutputCaching").Any(logged => logged.Event.Name == "ResponseCached");
        if (!wasStored && policies.TrueForAll(each => OutputCacheParts.LeavesItToDefaultPolicy(each, options.Value)))
        {
            var message = $"{step.Stage.NameAndLine()} did not store the response, because its default policy {rule}.";
            yield return new TraceCause("output-cache-skipped", step.Stage.Name, message, fix)
            {
                Link = DocsLinks.OutputCache,
            };
        }
    }

    private static List<IOutputCachePolicy> PoliciesOf(Endpoint endpoint)
    {
        var attribute = endpoint.Metadata.GetMetadata<OutputCacheAttribute>();
        IOutputCachePolicy?[] policies =
        [
            endpoint.Metadata.GetMetadata<IOutputCachePolicy>(),
            attribute is null ? null : FrameworkState.PolicyOf(attribute),
        ];
        return [.. policies.OfType<IOutputCachePolicy>()];
    }

    private static (string Rule, string Fix)? FindRule(HttpContext context, int status)
    {
        var method = context.Request.Method;
        if (!HttpMethods.IsGet(method) && !HttpMethods.IsHead(method))
        {
            return ($"caches only GET and HEAD, and this was a {method}", $"Use GET, or {OwnPolicy}.");
        }

        if (WatchedUser.Peek(context)?.Identity?.IsAuthenticated == true)
        {
            return ("skips a signed-in user", IfSameForAll);
        }

        if (context.Request.Headers.Authorization.Count > 0)
        {
            return ("skips a request that has an Authorization header", IfSameForAll);
        }

        if (context.Response.Headers.SetCookie is [{ } cookie, ..])
        {
            return (
                $"skips a response that sets a cookie, and this one set \"{cookie.Split('=')[0]}\"",
                "Set the cookie on another endpoint. A session, TempData and an antiforgery token each set one.");
        }

        return status == StatusCodes.Status200OK
            ? null
            : ("stores only a response with the status 200", $"Answer 200, or {OwnPolicy}.");
    }
}
