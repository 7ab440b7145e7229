using System.Net;
using Microsoft.Net.Http.Headers;
using Throughline.Inspector.Stages;
using Throughline.Inspector.Tracing;
using SameSiteMode = Microsoft.Net.Http.Headers.SameSiteMode;

namespace Throughline.Inspector.Causes.Skipped;

/// <summary>Finds a cookie that the app set, and that the cookie policy held back or a browser will drop.</summary>
internal sealed class DroppedCookieFinder : ICauseFinder
{
    private const int MaxBytes = 4096;

    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        if (request.PassedThrough(StageKind.CookiePolicy) is { } policy)
        {
            var heldBack = request.EventsOf("CookiePolicy").Where(logged => logged.Event.Name == "CookieSuppressed");
            foreach (var logged in heldBack)
            {
                yield return NoConsent(policy.Stage, logged["key"]);
            }
        }

        foreach (var header in request.Context.Response.Headers.SetCookie)
        {
            // A cookie with no value is being deleted.
            if (!SetCookieHeaderValue.TryParse(header, out var cookie) || cookie.Value.Length == 0)
            {
                continue;
            }

            if (FindFault(cookie, request.Context.Request) is var (kind, reason, fix))
            {
                var setter = request.Steps.Find(step => step.Changes.Exists(change => change.To == header));
                var message = $"A browser will drop the cookie \"{cookie.Name}\", because {reason}.";
                yield return new TraceCause(kind, setter?.Stage.Name ?? StageKind.Endpoint, message, fix)
                {
                    Link = DocsLinks.AppState,
                };
            }
        }
    }

    private static TraceCause NoConsent(Stage policy, object? name) => new(
        "cookie-needs-consent",
        policy.Name,
        $"{policy.NameAndLine()} held back the cookie \"{name}\", because the visitor has not consented.",
        "Ask for consent, or set IsEssential on the cookie if the site cannot work without it.")
    {
        Link = DocsLinks.Consent,
    };

    private static (string Kind, string Reason, string Fix)? FindFault(SetCookieHeaderValue cookie, HttpRequest request)
    {
        var size = cookie.Name.Length + cookie.Value.Length;
        if (size > MaxBytes)
        {
            return (
                "cookie-too-large",
                $"its name and value take {size} bytes, and the limit is {MaxBytes}",
                "Keep the data on the server, and only a key to it in the cookie.");
        }

        if (cookie.SameSite == SameSiteMode.None && !cookie.Secure)
        {
            return (
                "cookie-samesite-none",
                "it has SameSite=None without Secure",
                "Set Secure and use HTTPS, or use SameSite=Lax.");
        }

        if (BreaksItsPrefix(cookie))
        {
            return (
                "cookie-prefix",
                "it does not meet the terms of its name's prefix",
                "Set Secure. A name that starts with __Host- also needs the path / and no Domain.");
        }

        // Behind a proxy, the browser may have used another scheme and host than the app sees.
        if (request.Headers.Keys.Any(name => name.Contains("Forwarded", StringComparison.OrdinalIgnoreCase)))
        {
            return null;
        }

        var host = request.Host.Host;
        if (cookie.Secure && !request.IsHttps && !IsLocal(host))
        {
            return (
                "cookie-secure-over-http",
                $"it is Secure, and the request came to {host} over HTTP",
                "Use HTTPS. If a proxy ends HTTPS, have it send X-Forwarded-Proto, and call UseForwardedHeaders.");
        }

        var domain = cookie.Domain.ToString().TrimStart('.');
        if (domain.Length > 0 && !IsWithin(host, domain))
        {
            return (
                "cookie-domain",
                $"its Domain is \"{domain}\", and the request came to {host}",
                "Leave Domain out, or set it to this host or a parent of it, with no scheme or port.");
        }

        return null;
    }

    private static bool BreaksItsPrefix(SetCookieHeaderValue cookie)
    {
        if (cookie.Name.StartsWith("__Host-", StringComparison.Ordinal))
        {
            return !cookie.Secure || cookie.Path != "/" || cookie.Domain.Length > 0;
        }

        return cookie.Name.StartsWith("__Secure-", StringComparison.Ordinal) && !cookie.Secure;
    }

    /// <summary>Most browsers take a Secure cookie from their own machine over HTTP too.</summary>
    private static bool IsLocal(string host) =>
        IsWithin(host, "localhost") || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static bool IsWithin(string host, string domain) =>
        $".{host}".EndsWith($".{domain}", StringComparison.OrdinalIgnoreCase);
}
