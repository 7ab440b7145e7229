using Microsoft.Net.Http.Headers;

namespace Throughline.Inspector.Causes.Browser;

/// <summary>A check of the Fetch standard that a response fails.</summary>
internal enum CorsFailure
{
    PreflightRedirected,
    PreflightNotOk,
    NoOrigin,
    SeveralOrigins,
    OtherOrigin,
    WildcardWithCookies,
    CookiesNotAllowed,
    Method,
    Header,
}

/// <summary>Reaches a browser's verdict as a browser does: from the status and the headers alone.</summary>
internal static class FetchStandard
{
    /// <returns>Nothing if the browser accepts the response.</returns>
    public static IEnumerable<CorsFailure> Check(CorsRequest request, int status, IHeaderDictionary response)
    {
        if (request.IsPreflight && status is < 200 or > 299)
        {
            var isRedirect = status is 301 or 302 or 303 or 307 or 308;
            yield return isRedirect ? CorsFailure.PreflightRedirected : CorsFailure.PreflightNotOk;
            yield break;
        }

        if (CheckOrigin(request, response) is { } failure)
        {
            yield return failure;
            yield break;
        }

        if (request.AskedMethod is { } method && !AllowsMethod(method, response))
        {
            yield return CorsFailure.Method;
        }

        if (RefusedHeaders(request, response).Any())
        {
            yield return CorsFailure.Header;
        }
    }

    public static IEnumerable<string> RefusedHeaders(CorsRequest request, IHeaderDictionary response)
    {
        // By the standard, "*" does not cover Authorization. Chromium lets it pass, so that is no sure refusal.
        var allowed = response.GetCommaSeparatedValues(HeaderNames.AccessControlAllowHeaders);
        return allowed.Contains("*") ? [] : request.AskedHeaders.Except(allowed, StringComparer.OrdinalIgnoreCase);
    }

    private static CorsFailure? CheckOrigin(CorsRequest request, IHeaderDictionary response)
    {
        if (response.AccessControlAllowOrigin.Count == 0)
        {
            return CorsFailure.NoOrigin;
        }

        // Joins the values of a repeated header with commas, as a browser does.
        var allowed = response.AccessControlAllowOrigin.ToString().Trim();
        if (allowed.Contains(','))
        {
            return CorsFailure.SeveralOrigins;
        }

        if (allowed == "*")
        {
            return request.HasCookies ? CorsFailure.WildcardWithCookies : null;
        }

        if (allowed != request.Origin)
        {
            return CorsFailure.OtherOrigin;
        }

        var allowsCookies = response.AccessControlAllowCredentials.ToString().Trim() == "true";
        return request.HasCookies && !allowsCookies ? CorsFailure.CookiesNotAllowed : null;
    }

    private static bool AllowsMethod(string method, IHeaderDictionary response)
    {
        var allowed = response.GetCommaSeparatedValues(HeaderNames.AccessControlAllowMethods);
        var isAlwaysAllowed = method is "GET" or "HEAD" or "POST";
        return isAlwaysAllowed || allowed.Contains(method) || allowed.Contains("*");
    }
}
