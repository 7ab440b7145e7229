using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Apache;

/// <summary>Addresses, read and written as Apache does.</summary>
internal static partial class ApacheUrl
{
    public static bool IsAbsolute(string address) => Origin().IsMatch(address);

    public static string Escape(string text) => UnsafeInPath().Replace(text, PercentEncode);

    /// <summary>Escapes all but the scheme and host.</summary>
    public static string EscapeAddress(string address)
    {
        var origin = Origin().Match(address).Value;
        return origin + Escape(address[origin.Length..]);
    }

    /// <summary>What [B] does to a back-reference.</summary>
    public static string EscapeValue(string text, bool spaceIsPlus)
    {
        var escaped = NotAWordCharacter().Replace(text, PercentEncode);
        return spaceIsPlus ? escaped.Replace("%20", "+", StringComparison.Ordinal) : escaped;
    }

    /// <summary>The server does this to a path that is sent, or a rewrite could climb out of a folder.</summary>
    public static string WithoutDotSegments(string path)
    {
        var segments = new List<string>();
        foreach (var segment in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (segment == ".." && segments.Count > 0)
            {
                segments.RemoveAt(segments.Count - 1);
            }
            else if (segment is not ("." or ".."))
            {
                segments.Add(segment);
            }
        }

        var ending = segments.Count > 0 && path.EndsWith('/') ? "/" : "";
        return "/" + string.Join('/', segments) + ending;
    }

    /// <summary>The hosts that a target names. Throws for one that RedirectGuard would always refuse.</summary>
    public static string[] HostsIn(string target)
    {
        target = target.Replace("\\", "", StringComparison.Ordinal);
        if (OtherScheme().IsMatch(target) || ComputedHost().IsMatch(target))
        {
            throw new UnsupportedRuleException(
                "A redirect may lead only to an http or https address on a host that the file names.",
                "Write a rule for each host, with its name in full.");
        }

        return ImportedRule.HostsIn(target);
    }

    public static void Answer(RewriteContext context, int status, string? location = null)
    {
        var http = context.HttpContext;
        http.Response.StatusCode = status;
        context.Result = RuleResult.EndResponse;
        if (location is not null)
        {
            http.Response.Headers.Location = LocationHeader.Escape(UnderPathBase(location, http.Request));
        }
    }

    // The rules take the site's root for "/", so an address on this site gets the path base back.
    private static string UnderPathBase(string location, HttpRequest request)
    {
        if (!request.PathBase.HasValue)
        {
            return location;
        }

        var origin = Origin().Match(location);
        var isOnThisSite = !origin.Success || RedirectGuard.IsOwnHost(origin.Groups["host"].Value, request.Host.Host);
        return isOnThisSite ? location.Insert(origin.Length, request.PathBase.ToUriComponent()) : location;
    }

    private static string PercentEncode(Match match) =>
        string.Concat(Encoding.UTF8.GetBytes(match.Value).Select(value => $"%{value:x2}"));

    [GeneratedRegex("^https?://(?<host>[^/?#:]*)[^/?#]*", RegexOptions.IgnoreCase)]
    private static partial Regex Origin();

    [GeneratedRegex("^((ftp|ws|wss|fcgi|ajp|balancer)://|(mailto|news|tel):)", RegexOptions.IgnoreCase)]
    private static partial Regex OtherScheme();

    [GeneratedRegex(@"^https?://[^/]*[$%]\d\.[a-z]", RegexOptions.IgnoreCase)]
    private static partial Regex ComputedHost();

    [GeneratedRegex("[^A-Za-z0-9$_.+!*'(),:;@&=/~-]+")]
    private static partial Regex UnsafeInPath();

    [GeneratedRegex("[^A-Za-z0-9_]+")]
    private static partial Regex NotAWordCharacter();
}
