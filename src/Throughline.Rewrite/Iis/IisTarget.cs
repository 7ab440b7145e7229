using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Iis;

/// <summary>The address that a rule has built, in its three parts. Each is fit for a Location header.</summary>
internal sealed partial record IisTarget(string Path, string Query, string Fragment)
{
    /// <summary>An address that starts with no slash or scheme is relative to the rule's folder.</summary>
    public static IisTarget Parse(string address, string folder)
    {
        var beforeFragment = Escape(address.Trim()).Split('#', 2);
        var beforeQuery = beforeFragment[0].Split('?', 2);
        return new IisTarget(
            Resolve(beforeQuery[0], Escape(folder)),
            beforeQuery.ElementAtOrDefault(1) ?? "",
            beforeFragment.ElementAtOrDefault(1) ?? "");
    }

    /// <summary>Escapes what has a meaning in an address. A decoded path still has %2F for an escaped slash.</summary>
    public static string EscapePathText(string text) => Meaningful().Replace(text, EscapeMatch);

    public static bool HasScheme(string address) => Scheme().IsMatch(address);

    /// <summary>IIS puts the visitor's query after the rule's own.</summary>
    public IisTarget AppendQuery(HttpRequest request)
    {
        var sent = Escape(ServerVariables.QueryOf(request));
        var separator = Query != "" && sent != "" ? "&" : "";
        return this with { Query = Query + separator + sent };
    }

    public void Redirect(RewriteContext context, int status)
    {
        var response = context.HttpContext.Response;
        response.StatusCode = status;
        response.Headers.Location =
            WithPathBase(context.HttpContext.Request) + Prefixed('?', Query) + Prefixed('#', Fragment);
        context.Result = RuleResult.EndResponse;
    }

    public void Rewrite(RewriteContext context)
    {
        // A map or a back-reference gave another server's address. IIS answers so too, when it has no proxy.
        if (HasScheme(Path))
        {
            context.HttpContext.Response.StatusCode = StatusCodes.Status404NotFound;
            context.Result = RuleResult.EndResponse;
            return;
        }

        // No path can hold a null character, so it stays escaped.
        var path = '/' + Path.TrimStart('/').Replace("%00", "%2500");
        var request = context.HttpContext.Request;
        request.Path = PathString.FromUriComponent(path);
        request.QueryString = new QueryString(Prefixed('?', Query));
    }

    private string WithPathBase(HttpRequest request)
    {
        var pathBase = request.PathBase.ToUriComponent();
        if (!HasScheme(Path))
        {
            return pathBase + Path;
        }

        // A rule that changes only the scheme or the "www." stays in this site, so it stays below the base.
        var origin = Origin().Match(Path);
        var rest = Path[origin.Length..];
        var host = WithoutWww(origin.Groups["host"].Value);
        var isThisSite = host.Equals(WithoutWww(request.Host.Host), StringComparison.OrdinalIgnoreCase);
        return isThisSite && !IisScope.IsWithin(rest, pathBase) ? origin.Value + pathBase + rest : Path;
    }

    private static string Resolve(string path, string folder)
    {
        if (path.StartsWith('/') || HasScheme(path))
        {
            return path;
        }

        if (path.StartsWith("~/", StringComparison.Ordinal))
        {
            return path[1..];
        }

        while (path.StartsWith("../", StringComparison.Ordinal))
        {
            path = path["../".Length..];
            folder = folder[..Math.Max(0, folder.LastIndexOf('/'))];
        }

        var startsWithDot = path == "." || path.StartsWith("./", StringComparison.Ordinal);
        return folder + '/' + (startsWithDot ? path[1..].TrimStart('/') : path);
    }

    private static string WithoutWww(string host) =>
        host.StartsWith("www.", StringComparison.OrdinalIgnoreCase) ? host["www.".Length..] : host;

    private static string Prefixed(char mark, string part) => part == "" ? "" : mark + part;

    private static string Escape(string text) => NotForAnAddress().Replace(text, EscapeMatch);

    private static string EscapeMatch(Match match) => Uri.EscapeDataString(match.Value);

    [GeneratedRegex("""[^!-~]+|["<>\\]""")]
    private static partial Regex NotForAnAddress();

    [GeneratedRegex("[?# ]|%(?!2[Ff])")]
    private static partial Regex Meaningful();

    [GeneratedRegex("^[A-Za-z][A-Za-z0-9+.-]*://")]
    private static partial Regex Scheme();

    [GeneratedRegex("^[^/]*//(?<host>[^/:]*)[^/]*")]
    private static partial Regex Origin();
}
