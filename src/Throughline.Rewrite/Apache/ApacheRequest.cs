using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Apache;

/// <summary>
/// What Apache remembers about a request between its rules. It is made only when a pattern matches, and the
/// request itself changes only when a pass over the file ends.
/// </summary>
internal sealed class ApacheRequest
{
    private Dictionary<string, string>? _variables;

    private ApacheRequest(HttpRequest request)
    {
        Request = request;
        Query = QueryOf(request);
        SentAddress = request.Path.ToUriComponent() + request.QueryString;
    }

    public HttpRequest Request { get; }

    public string SentAddress { get; }

    /// <summary>Without its question mark. Null if there is no mark, since Apache passes a bare one on.</summary>
    public string? Query { get; set; }

    /// <summary>Where the rules of this pass lead so far, or null if none has changed the address.</summary>
    public ApacheTarget? Target { get; set; }

    /// <summary>How many rules have matched, in all passes.</summary>
    public int Matches { get; set; }

    /// <summary>The number of the last RewriteRule that matched in this pass.</summary>
    public int LastMatched { get; set; } = -1;

    /// <summary>RewriteRules with a lower number are skipped: see [S] and [L].</summary>
    public int ResumeAt { get; set; }

    /// <summary>[END] stops the later passes too.</summary>
    public bool HasEnded { get; set; }

    /// <summary>In a server's own file, Redirect does not see a rewritten address unless [PT] passes it on.</summary>
    public bool PassesThrough { get; set; }

    public Dictionary<string, string> Variables => _variables ??= new(StringComparer.OrdinalIgnoreCase);

    public static ApacheRequest? Find(HttpContext http) => http.Features.Get<ApacheRequest>();

    public static ApacheRequest Of(HttpContext http)
    {
        var request = Find(http) ?? new ApacheRequest(http.Request);
        http.Features.Set(request);
        return request;
    }

    public static string? QueryOf(HttpRequest request) =>
        request.QueryString.Value is ['?', .. var query] ? query : null;

    /// <summary>Answers with the redirect that the rules have arrived at, if they have.</summary>
    public bool TryRedirect(RewriteContext context)
    {
        if (Target is not { Status: { } status })
        {
            return false;
        }

        var location = Target.IsEscaped ? ApacheUrl.EscapeAddress(Target.Address) : Target.Address;
        if (Query is not null)
        {
            var isAsSent = Query == QueryOf(Request);
            location += "?" + (isAsSent || !Target.IsEscaped ? Query : ApacheUrl.Escape(Query));
        }

        ApacheUrl.Answer(context, status, location);
        return true;
    }

    /// <summary>Carries out what a pass over the file has decided.</summary>
    /// <returns>Whether the file must run again, as .htaccess does on each new address.</returns>
    public bool FinishPass(RewriteContext context)
    {
        if (Target is null || TryRedirect(context))
        {
            return false;
        }

        var runsAgain = Target.IsPerDirectory && Target.Address != Request.Path.Value;
        Request.Path = new PathString(ApacheUrl.WithoutDotSegments(Target.Address));
        Request.QueryString = Query is null
            ? QueryString.Empty
            : new QueryString("?" + LocationHeader.Escape(Query));

        Target = null;
        LastMatched = -1;
        ResumeAt = HasEnded ? int.MaxValue : 0;
        _variables = Variables.ToDictionary(pair => "REDIRECT_" + pair.Key, pair => pair.Value, Variables.Comparer);
        _variables["REDIRECT_STATUS"] = "200";
        return runsAgain;
    }
}

/// <param name="Address">A path from the root, or a whole URL.</param>
/// <param name="Subject">The same, as the next rule's pattern sees it.</param>
/// <param name="Status">Null for a rewrite.</param>
internal sealed record ApacheTarget(string Address, string Subject, int? Status, bool IsEscaped, bool IsPerDirectory)
{
    /// <summary>What follows the path's first segment. In .htaccess, each later rule sees it again.</summary>
    public string PathInfo { get; init; } = "";
}
