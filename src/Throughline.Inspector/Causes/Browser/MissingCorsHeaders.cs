using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.Net.Http.Headers;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Browser;

/// <summary>Says why a response has no <c>Access-Control-Allow-Origin</c>.</summary>
internal sealed class MissingCorsHeaders(Trace trace, FinishedRequest request, string origin, IServiceProvider services)
{
    private const int MaxOriginsShown = 5;

    private readonly CorsSteps _steps = new(trace, request);

    /// <returns>Null if the reason is not known.</returns>
    public CorsReason? Explain()
    {
        if (trace.Truncated || request.Steps.Count == 0)
        {
            return null;
        }

        return Lost() ?? (_steps.Cors is { } cors ? Withheld(cors) : NeverRan());
    }

    private CorsReason? Lost()
    {
        var setter = _steps.SettersOf(HeaderNames.AccessControlAllowOrigin).FirstOrDefault();
        var serverAnswered = trace.Exception is { CaughtBy: null } && !request.Steps[0].ResponseHadStarted;
        if (serverAnswered && (setter ?? _steps.Cors?.Stage) is not null)
        {
            return new("cors-headers-lost", request.Thrower?.Stage,
                $"{trace.Exception!.Type} reached the server, whose own error response has no CORS headers.",
                "Mend the exception. With app.UseExceptionHandler(), an error response keeps the headers of UseCors.");
        }

        if (setter is null)
        {
            return null;
        }

        var loss = request.Catcher is { } catcher
            ? $"{catcher.Stage.Name} cleared the response after an exception"
            : "it was removed before the response went out";
        return new("cors-headers-lost", setter,
            $"{setter.NameAndLine()} set Access-Control-Allow-Origin, but {loss}.",
            "Let app.UseCors() set the header. It does so as the response starts, after any Response.Clear().");
    }

    private CorsReason NeverRan()
    {
        var cors = request.App.Stages.SelectMany(stage => stage.WithBranches())
            .FirstOrDefault(stage => stage.Kind == StageKind.Cors);
        if (cors is null)
        {
            return new("cors-no-stage", Stage: null,
                $"the app has no CORS stage, so nothing allows {origin}.",
                $"Call AddCors() with a policy that has WithOrigins(\"{origin}\"), "
                + "and app.UseCors() after routing and before authorization.");
        }

        if (trace.Skipped.Contains(cors.Name) && (request.Thrower?.Stage ?? _steps.Answerer) is { } stopper)
        {
            var did = request.Thrower is null ? "answered" : "threw";
            var fix = stopper.Kind == StageKind.HttpsRedirection
                ? "Call the HTTPS address from the page."
                : $"Call app.UseCors() above {stopper.Name}.";
            if (stopper is { IsImplicit: true, Kind: StageKind.Authentication or StageKind.Authorization })
            {
                fix = "Call app.UseAuthentication() and app.UseAuthorization() yourself, below app.UseCors().";
            }

            return new("cors-not-reached", stopper,
                $"{stopper.NameAndLine()} {did} before {cors.NameAndLine()} could add its headers.", fix);
        }

        return new("cors-not-reached", cors,
            $"the request did not pass through {cors.NameAndLine()}, so it has no CORS headers.",
            "Call app.UseCors() on the way that this request takes.");
    }

    private CorsReason? Withheld(Step cors)
    {
        if (cors.Endpoint?.Metadata.GetMetadata<ICorsMetadata>() is IDisableCorsAttribute)
        {
            return new("cors-disabled", cors.Stage, "the endpoint has [DisableCors].",
                "Remove [DisableCors] if other origins should call this endpoint.");
        }

        return AppliedPolicy.Of(cors, services) switch
        {
            null => null,
            { Policy: { } policy } applied => OriginRefused(cors.Stage, applied.Title, policy),
            var applied => new("cors-no-policy", cors.Stage,
                $"{cors.Stage.NameAndLine()} looked for {applied.Title}, and the app has none.",
                "Add that policy in AddCors(), or pass UseCors the name of one that exists. Names are case-sensitive."),
        };
    }

    private CorsReason? OriginRefused(Stage cors, string title, CorsPolicy policy)
    {
        const string Kind = "cors-origin";

        // The function is the app's code, so it is not called again.
        var hasOwnTest = policy.IsOriginAllowed.Method.Module != typeof(CorsPolicy).Module;
        if (policy.AllowAnyOrigin || (!hasOwnTest && policy.Origins.Contains(origin)))
        {
            return null;
        }

        if (hasOwnTest)
        {
            return new(Kind, cors, $"the SetIsOriginAllowed function of {title} did not allow {origin}.",
                "Make the function return true for this origin. It replaces the list of WithOrigins.");
        }

        var fact = $"{title} does not allow {origin}.";
        var comparesWholeOrigins = policy.IsOriginAllowed.Method.DeclaringType == typeof(CorsPolicy);
        if (comparesWholeOrigins && policy.Origins.FirstOrDefault(CoversAsWildcard) is { } wildcard)
        {
            return new(Kind, cors, $"{fact} The * in \"{wildcard}\" is read as plain text.",
                "Add SetIsOriginAllowedToAllowWildcardSubdomains() to the policy.");
        }

        var detail = ListedOrigins.NearMiss(policy.Origins, origin) ?? $"It lists {Describe(policy.Origins)}.";
        var fix = origin == "null"
            ? "Serve the page over HTTP and call the final address. Do not list null: any site can send it."
            : $"If you trust that site, list it exactly: WithOrigins(\"{origin}\").";
        return new(Kind, cors, $"{fact} {detail}", fix);
    }

    private bool CoversAsWildcard(string entry) => entry.Split("*.") is [var scheme, var domain]
        && origin.StartsWith(scheme, StringComparison.Ordinal)
        && origin.EndsWith($".{domain}", StringComparison.Ordinal);

    private static string Describe(IList<string> origins) => origins.Count switch
    {
        0 => "no origin",
        <= MaxOriginsShown => string.Join(", ", origins),
        _ => $"{string.Join(", ", origins.Take(MaxOriginsShown))} and {origins.Count - MaxOriginsShown} more",
    };
}
