using Microsoft.Net.Http.Headers;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Browser;

/// <summary>Says why a response fails a browser's check, from the app's own stages and policy.</summary>
internal sealed class CorsExplainer(Trace trace, FinishedRequest request, CorsRequest asked, IServiceProvider services)
{
    private readonly CorsSteps _steps = new(trace, request);
    private readonly MissingCorsHeaders _missing = new(trace, request, asked.Origin, services);
    private readonly IHeaderDictionary _response = request.Context.Response.Headers;

    private List<Stage> OriginSetters => _steps.SettersOf(HeaderNames.AccessControlAllowOrigin);

    public CorsReason Explain(CorsFailure failure) => failure switch
    {
        CorsFailure.PreflightRedirected => Redirected(),
        CorsFailure.PreflightNotOk => NotOk(),
        CorsFailure.NoOrigin => _missing.Explain() ?? NoOrigin(),
        CorsFailure.SeveralOrigins => SeveralOrigins(),
        CorsFailure.OtherOrigin => OtherOrigin(),
        CorsFailure.WildcardWithCookies => WildcardWithCookies(),
        CorsFailure.CookiesNotAllowed => CookiesNotAllowed(),
        CorsFailure.Method => Method(),
        CorsFailure.Header => Header(),
        _ => throw new ArgumentOutOfRangeException(nameof(failure)),
    };

    private CorsReason Redirected()
    {
        var stage = _steps.Answerer;
        var who = stage is null ? "the app" : stage.NameAndLine();

        // The query is left out, because it may hold a secret.
        var target = _response.Location.ToString().Split('?')[0];
        var fix = stage?.Kind == StageKind.HttpsRedirection ? "Call the HTTPS address from the page." : null;
        return new("cors-preflight-redirect", stage,
            $"{who} redirected it to {target}, and a browser follows no redirect of a preflight.",
            fix ?? _missing.Explain()?.Fix ?? "Call the final address from the page.");
    }

    private CorsReason NotOk()
    {
        var hasCorsHeaders = _response.AccessControlAllowOrigin.Count > 0;
        var reason = hasCorsHeaders ? null : _missing.Explain();
        var fact = reason is null ? "its status is not 2xx." : $"its status is not 2xx: {reason.Fact}";
        if (trace.Status is StatusCodes.Status401Unauthorized or StatusCodes.Status403Forbidden)
        {
            fact += " A preflight never carries a cookie or an Authorization header.";
        }

        return new("cors-preflight-status", reason?.Stage ?? _steps.Answerer, fact,
            reason?.Fix ?? "Let app.UseCors() answer the preflight, above any stage that may refuse it.");
    }

    private CorsReason NoOrigin() => new("cors-origin", _steps.Cors?.Stage,
        $"it has no Access-Control-Allow-Origin for {asked.Origin}.",
        "If you trust that site, give this request a CORS policy that allows it.");

    private CorsReason SeveralOrigins()
    {
        var setters = OriginSetters;
        var names = string.Join(" and ", setters.Select(setter => setter.NameAndLine()));
        var who = setters.Count == 0 ? "" : $" It was set by {names}.";
        return new("cors-doubled-header", setters.Find(stage => stage.Kind != StageKind.Cors),
            $"Access-Control-Allow-Origin has several values ({_response.AccessControlAllowOrigin}), "
            + $"and only one is allowed.{who}",
            "Set the header in one place. List the origins in a policy, and UseCors sends the one that matches.");
    }

    private CorsReason OtherOrigin()
    {
        var fact = $"Access-Control-Allow-Origin is \"{_response.AccessControlAllowOrigin}\", "
            + $"and the page's origin is \"{asked.Origin}\".";
        return trace.CacheHit
            ? new("cors-wrong-origin", _steps.Answerer, $"{fact} The response came from a cache.",
                "Call app.UseCors() above the cache, or make the cache vary by the Origin header.")
            : new("cors-wrong-origin", OriginSetters.LastOrDefault(), fact,
                "The two must be exactly equal. List the origin in a policy, and let app.UseCors() set the header.");
    }

    private CorsReason WildcardWithCookies() => new("cors-credentials", OriginSetters.LastOrDefault(),
        "the request has cookies, and then Access-Control-Allow-Origin may not be *.",
        $"If you trust that site, use WithOrigins(\"{asked.Origin}\").AllowCredentials() in place of any origin. "
        + "Or have the page send no cookies.");

    private CorsReason CookiesNotAllowed() => new("cors-credentials", OriginSetters.LastOrDefault(),
        "the request has cookies, and Access-Control-Allow-Credentials is not \"true\".",
        "If you trust that site, add AllowCredentials() to the policy. Or have the page send no cookies.");

    private CorsReason Method()
    {
        var allowed = _response.GetCommaSeparatedValues(HeaderNames.AccessControlAllowMethods);
        if (JoinedList(allowed, "cors-method", "WithMethods") is { } joined)
        {
            return joined;
        }

        var fact = $"the page wants to send {asked.AskedMethod}, and {Decider()} {Lists(allowed, "method")}.";
        return allowed.Contains(asked.AskedMethod, StringComparer.OrdinalIgnoreCase)
            ? new("cors-method", OriginSetters.LastOrDefault(), $"{fact} A browser compares the case too.",
                "Write the method in capitals, in the page and in the policy.")
            : new("cors-method", OriginSetters.LastOrDefault(), fact,
                $"Add WithMethods(\"{asked.AskedMethod}\") to the policy.");
    }

    private CorsReason Header()
    {
        var allowed = _response.GetCommaSeparatedValues(HeaderNames.AccessControlAllowHeaders);
        if (JoinedList(allowed, "cors-header", "WithHeaders") is { } joined)
        {
            return joined;
        }

        var refused = FetchStandard.RefusedHeaders(asked, _response).ToList();
        var fact = $"the page wants to send {string.Join(", ", refused)}, and {Decider()} {Lists(allowed, "header")}.";

        // A common mistake is to put the response's CORS headers on the request.
        var misplaced = refused.Find(name => name.StartsWith("access-control-", StringComparison.OrdinalIgnoreCase));
        var fix = misplaced is null
            ? $"Add WithHeaders({string.Join(", ", refused.Select(name => $"\"{name}\""))}) to the policy."
            : $"Remove {misplaced} from the page's request. It is a header of the response.";
        return new("cors-header", OriginSetters.LastOrDefault(), fact, fix);
    }

    /// <summary>The CORS stage puts quotes around an entry with a comma, so a browser cannot read it.</summary>
    private CorsReason? JoinedList(string[] allowed, string kind, string call)
    {
        if (Array.Find(allowed, entry => entry.Contains(',')) is not { } joined)
        {
            return null;
        }

        var arguments = joined.Split(',', StringSplitOptions.TrimEntries).Select(name => $"\"{name}\"");
        return new(kind, OriginSetters.LastOrDefault(),
            $"{Decider()} lists \"{joined}\" as one name.",
            $"Make each an argument of its own: {call}({string.Join(", ", arguments)}).");
    }

    /// <summary>The policy, if the CORS stage alone wrote the preflight's lists.</summary>
    private string Decider()
    {
        var setters = OriginSetters
            .Union(_steps.SettersOf(HeaderNames.AccessControlAllowMethods))
            .Union(_steps.SettersOf(HeaderNames.AccessControlAllowHeaders));
        var policy = _steps.Cors is { } cors && setters.SequenceEqual([cors.Stage])
            ? AppliedPolicy.Of(cors, services)
            : null;
        return policy?.Title ?? "the response";
    }

    private static string Lists(string[] allowed, string noun) =>
        allowed.Length == 0 ? $"lists no {noun}" : $"lists only {string.Join(", ", allowed)}";
}
