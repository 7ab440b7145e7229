using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Access;

/// <summary>Finds credentials that came, but that no scheme which ran would read. It never quotes them.</summary>
internal static class UnreadCredentials
{
    public const string WrongForm = "authorization-header-form";

    private const string SchemeNotRun = "scheme-not-run";
    private const string Prefix = "Bearer ";

    /// <summary>Goes by name, because the JWT handler is in a package of its own.</summary>
    public static bool ReadsBearerTokens(Type handler) =>
        Closures.WithBases(handler).Any(type => type.Name is "JwtBearerHandler" or "BearerTokenHandler");

    public static IEnumerable<TraceCause> Explain(
        AccessEvidence refusal, FinishedRequest request, IServiceProvider services)
    {
        var registered = services.GetService<IOptions<AuthenticationOptions>>()?.Value.Schemes ?? [];
        var notRun = registered
            .Where(scheme => scheme.HandlerType is not null && !refusal.Schemes.Exists(ran => ran.Name == scheme.Name))
            .ToList();
        var header = request.Context.Request.Headers.Authorization.ToString();
        var bearer = refusal.Schemes.Find(scheme => ReadsBearerTokens(scheme.Handler.GetType()));

        if (bearer is not null && FaultOf(header, bearer) is { } fault)
        {
            yield return AccessCause.OfAuthentication(
                WrongForm,
                $"An Authorization header came, but {fault}, so the scheme \"{bearer.Name}\" could not use it.",
                "Send the word Bearer, one space, and then the token alone.");
        }

        if (header.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) && bearer is null)
        {
            var readers = notRun.Where(scheme => ReadsBearerTokens(scheme.HandlerType!)).ToList();
            if (readers.Count > 0)
            {
                yield return NotRun("A bearer token", readers[0].Name, refusal, request);
            }
            else if (registered.Any() && registered.All(IsCookieScheme))
            {
                yield return AccessCause.OfAuthentication(
                    SchemeNotRun,
                    "A bearer token came, but the app has only cookie schemes, and they read no token.",
                    "Add a scheme with AddJwtBearer and name it in the policy, or sign in and send the cookie.");
            }
        }

        foreach (var scheme in notRun.Where(IsCookieScheme))
        {
            var options = services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>();
            if (options.Get(scheme.Name).Cookie.Name is { } name && request.Context.Request.Cookies.ContainsKey(name))
            {
                yield return NotRun($"The cookie \"{name}\"", scheme.Name, refusal, request);
            }
        }
    }

    public static bool IsCookieScheme(AuthenticationSchemeBuilder scheme) =>
        typeof(CookieAuthenticationHandler).IsAssignableFrom(scheme.HandlerType);

    private static TraceCause NotRun(string what, string reader, AccessEvidence refusal, FinishedRequest request)
    {
        var ran = refusal.Schemes.Count == 0
            ? "No scheme did"
            : $"Only {AccessCause.Quote(refusal.Schemes.Select(scheme => scheme.Name))} did";
        return AccessCause.OfAuthentication(
            SchemeNotRun,
            $"{what} came, but the scheme \"{reader}\", which reads it, had not run. {ran}.",
            RefusalFinder.HowToRunAScheme(refusal, request));
    }

    /// <returns>Null if there is no header, or nothing is wrong with its form.</returns>
    private static string? FaultOf(string header, SchemeAttempt bearer)
    {
        if (header.Length == 0)
        {
            return null;
        }

        if (header.Equals(Prefix.Trim(), StringComparison.OrdinalIgnoreCase))
        {
            return "it has no token after \"Bearer\"";
        }

        if (!header.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            // A scheme that failed did find a token, in a place that the app chose.
            return bearer.Result?.None == true ? "it does not start with \"Bearer \"" : null;
        }

        var token = header[Prefix.Length..].Trim();
        if (token.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return "it has \"Bearer\" twice";
        }

        return token switch
        {
            ['"' or '\'', ..] => "its token is in quotes",
            ['{' or '<', ..] => "its token is in brackets, like JSON or a placeholder",
            "undefined" or "null" or "[object Object]" => "it holds what a script prints for a wrong variable",
            _ => null,
        };
    }
}
