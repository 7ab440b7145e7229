namespace Throughline.Rewrite;

/// <summary>
/// A rule such as <c>^old/(.*)</c> → <c>/$1</c> lets the visitor choose where it redirects, <c>//example.test</c>
/// included. So a redirect may leave the site only for a host that its file names.
/// </summary>
internal static class RedirectGuard
{
    /// <summary>Turns any other redirect into a 400.</summary>
    public static void Check(HttpContext http, IReadOnlySet<string> namedHosts)
    {
        string? target = http.Response.Headers.Location;
        if (target is not null && !IsAllowed(target, http.Request, namedHosts))
        {
            http.Response.Headers.Location = default;
            http.Response.StatusCode = StatusCodes.Status400BadRequest;
        }
    }

    // Adding or dropping "www." stays on the site, and such a rule takes the rest of the name from the request.
    public static bool IsOwnHost(string target, string own) =>
        target.Equals(own, StringComparison.OrdinalIgnoreCase)
        || target.Equals("www." + own, StringComparison.OrdinalIgnoreCase)
        || own.Equals("www." + target, StringComparison.OrdinalIgnoreCase);

    private static bool IsAllowed(string target, HttpRequest request, IReadOnlySet<string> namedHosts)
    {
        if (LocationHeader.IsLocal(target))
        {
            return true;
        }

        var absolute = target.StartsWith("//", StringComparison.Ordinal) ? "https:" + target : target;
        if (!Uri.TryCreate(absolute, UriKind.Absolute, out var url))
        {
            return false;
        }

        var isWebAddress = url.Scheme is "http" or "https" && url.UserInfo == "";
        return isWebAddress && (namedHosts.Contains(url.Host) || IsOwnHost(url.Host, request.Host.Host));
    }
}
