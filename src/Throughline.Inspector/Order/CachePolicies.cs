using Microsoft.AspNetCore.OutputCaching;
using Microsoft.AspNetCore.Routing;

namespace Throughline.Inspector.Order;

/// <summary>Learns what the output cache would do, by showing its policies a made-up GET request.</summary>
internal static class CachePolicies
{
    public static bool IsOutputCached(this FlatPipeline pipeline, Endpoint endpoint) =>
        KeyFor(pipeline, endpoint, "br") is not null;

    /// <summary>Whether a compressed response and a plain one would be stored under the same key.</summary>
    public static bool CacheKeyIgnoresEncoding(this FlatPipeline pipeline, Endpoint endpoint)
    {
        var compressedKey = KeyFor(pipeline, endpoint, "br");
        return compressedKey is not null && compressedKey == KeyFor(pipeline, endpoint, "identity");
    }

    /// <summary>The policies that apply to every endpoint. Null if the app has added none.</summary>
    public static List<IOutputCachePolicy>? BaseCachePolicies(this FlatPipeline pipeline) =>
        FrameworkState.BasePolicies(pipeline.Options<OutputCacheOptions>());

    /// <returns>Null if the endpoint's policies would not cache it, or cannot say.</returns>
    private static string? KeyFor(FlatPipeline pipeline, Endpoint endpoint, string encoding)
    {
        var policies = PoliciesFor(pipeline, endpoint);
        using var scope = pipeline.Services.CreateScope();
        var http = MakeUpRequest(endpoint, encoding, scope.ServiceProvider);
        var context = new OutputCacheContext { HttpContext = http };
        try
        {
            foreach (var policy in policies)
            {
                policy.CacheRequestAsync(context, CancellationToken.None).AsTask().GetAwaiter().GetResult();
            }
        }
        catch (Exception)
        {
            // The app's own policy may expect more of a request than this one has.
            return null;
        }

        if (!context.EnableOutputCaching || !context.AllowCacheStorage)
        {
            return null;
        }

        var varyBy = context.CacheVaryByRules;
        var headerValues = varyBy.HeaderNames.Select(name => http.Request.Headers[name!].ToString());
        string?[] keyParts = [.. headerValues, .. varyBy.VaryByValues.Values, varyBy.CacheKeyPrefix];
        return string.Join('|', keyParts);
    }

    private static List<IOutputCachePolicy> PoliciesFor(FlatPipeline pipeline, Endpoint endpoint)
    {
        List<IOutputCachePolicy> policies = [.. pipeline.BaseCachePolicies() ?? []];

        var ownPolicy = endpoint.Metadata.GetMetadata<IOutputCachePolicy>();
        if (ownPolicy is not null)
        {
            policies.Add(ownPolicy);
        }

        if (endpoint.Metadata.GetMetadata<OutputCacheAttribute>() is { } attribute)
        {
            policies.Add(FrameworkState.PolicyOf(attribute));
        }

        return policies;
    }

    private static DefaultHttpContext MakeUpRequest(
        Endpoint endpoint, string encoding, IServiceProvider services)
    {
        var route = (endpoint as RouteEndpoint)?.RoutePattern.RawText;
        var http = new DefaultHttpContext { RequestServices = services };
        http.Request.Method = HttpMethods.Get;
        http.Request.Path = '/' + route?.TrimStart('/');
        http.Request.Headers.AcceptEncoding = encoding;
        http.SetEndpoint(endpoint);
        return http;
    }
}
