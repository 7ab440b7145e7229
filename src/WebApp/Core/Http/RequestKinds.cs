using Microsoft.AspNetCore.Diagnostics;
using WebApp.Localization;

namespace WebApp;

public static class RequestKinds
{
    private const string ApiPath = "/api";

    /// <summary>Whether the client called the JSON API, even if the error page has since taken over.</summary>
    public static bool IsApi(this HttpRequest request) => request.OriginalPath().StartsWithSegments(ApiPath);

    public static bool IsRead(this HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    /// <summary>Whether a browser says that one of this site's own pages sent this form.</summary>
    public static bool IsOwnForm(this HttpRequest request)
    {
        if (!request.HasFormContentType)
        {
            return false;
        }

        if (request.Headers.TryGetValue("Sec-Fetch-Site", out var site))
        {
            return site == "same-origin";
        }

        // Over plain HTTP a browser sends only the Origin.
        return request.Headers.Origin == $"{request.Scheme}://{request.Host}";
    }

    /// <summary>Whether a request that failed is going down the pipeline again, to fetch its error page.</summary>
    internal static bool IsErrorPass(this HttpRequest request)
    {
        var features = request.HttpContext.Features;
        return features.Get<IStatusCodeReExecuteFeature>() is not null
            || features.Get<IExceptionHandlerFeature>() is not null;
    }

    /// <summary>Whether a route template, such as <c>api/products</c>, is part of the JSON API.</summary>
    internal static bool IsApiRoute(string? template) => new PathString('/' + template).StartsWithSegments(ApiPath);
}
