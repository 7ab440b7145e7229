using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Browser;

/// <summary>
/// Explains a preflight of SignalR that passes only without credentials. A preflight does not show whether the
/// page will send them, so the cause states that condition.
/// </summary>
internal sealed class HubCredentialsFinder : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        if (!trace.Path.EndsWith("/negotiate", StringComparison.OrdinalIgnoreCase)
            || CorsRequest.From(trace, request.Context.Request) is not { } asked
            || !asked.AskedHeaders.Contains("x-signalr-user-agent", StringComparer.OrdinalIgnoreCase))
        {
            yield break;
        }

        var response = request.Context.Response.Headers;
        var passesWithoutCredentials = !FetchStandard.Check(asked, trace.Status, response).Any();
        var failsWithCredentials = FetchStandard.Check(asked with { HasCookies = true }, trace.Status, response).Any();
        if (passesWithoutCredentials && failsWithCredentials)
        {
            yield return new TraceCause(
                "cors-hub-credentials",
                StageKind.Cors,
                "SignalR's JavaScript client sends credentials by default, and this answer does not allow them. "
                    + "A browser will refuse this preflight unless the page has turned them off.",
                $"If you trust that site, use WithOrigins(\"{asked.Origin}\").AllowCredentials() in the policy. "
                    + "Or pass withCredentials: false to withUrl. If the page does that already, nothing is wrong.")
            {
                Link = DocsLinks.Cors,
            };
        }
    }
}
