using System.Reflection;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.OutputCaching;
using Throughline.Inspector.Stages;
using static Throughline.Inspector.FindingSeverity;

namespace Throughline.Inspector.Order.Rules;

/// <summary>A cache hit skips every stage below the cache.</summary>
internal static class CacheRules
{
    public static IEnumerable<Finding> Check(Lane lane)
    {
        if (lane.Ahead("OutputCache", "Authentication") is { } unknownUser && lane.SignIn.HasDefaultScheme && lane.Endpoints.Exists(endpoint => IsCached(lane, endpoint)))
        {
            yield return unknownUser.Swap("output-cache-before-authentication", Warning, "It takes everyone for a visitor, so a signed-in user gets a copy made for someone else.");
        }

        if (lane.Ahead("OutputCache", "Authorization") is { } skipped && lane.Protected.Any(endpoint => IsCached(lane, endpoint)))
        {
            yield return skipped.Swap("cache-before-authorization", Warning, "A hit is never authorized, so a stored copy of a protected response goes to anyone.");
        }

        if (lane.Ahead("ResponseCaching", "Authorization") is { } shared
            && lane.Protected.Any(endpoint => endpoint.Metadata.GetMetadata<ResponseCacheAttribute>() is { Location: ResponseCacheLocation.Any, NoStore: false, Duration: > 0 }))
        {
            yield return shared.Swap("cache-before-authorization", Warning, "A hit is never authorized, so a protected response marked public goes to anyone.");
        }

        if (lane.Ahead("OutputCache", "ResponseCompression") is { } encoded && lane.Endpoints.Exists(endpoint => IgnoresEncoding(lane, endpoint)))
        {
            yield return new("output-cache-before-compression", Error,
                $"{Findings.Place(encoded.Early)} runs before {Findings.Place(encoded.Late)}, so it stores compressed bytes, but its key ignores the encoding. "
                + "A client gets an encoding that it did not ask for. Add SetVaryByHeader(\"Accept-Encoding\") to the policy, or move ResponseCompression above it.",
                [encoded.Early.Name, encoded.Late.Name]);
        }
    }

    private static bool IsCached(Lane lane, Endpoint endpoint) => KeyFor(lane, endpoint, "br") is not null;

    private static bool IgnoresEncoding(Lane lane, Endpoint endpoint) => KeyFor(lane, endpoint, "br") is { } key && key == KeyFor(lane, endpoint, "identity");

    /// <summary>Asks the endpoint's policies how they would key a GET. Null if they would not cache it, or cannot say.</summary>
    private static string? KeyFor(Lane lane, Endpoint endpoint, string encoding)
    {
        var attribute = endpoint.Metadata.GetMetadata<OutputCacheAttribute>();
        IOutputCachePolicy?[] policies =
        [
            .. Closures.Find<List<IOutputCachePolicy>>(lane.Options<OutputCacheOptions>()) ?? [],
            endpoint.Metadata.GetMetadata<IOutputCachePolicy>(),
            attribute is null ? null : typeof(OutputCacheAttribute).GetMethod("BuildPolicy", BindingFlags.Instance | BindingFlags.NonPublic)?.Invoke(attribute, null) as IOutputCachePolicy,
        ];

        using var scope = lane.Services.CreateScope();
        var http = new DefaultHttpContext { RequestServices = scope.ServiceProvider, Request = { Method = HttpMethods.Get, Headers = { AcceptEncoding = encoding } } };
        http.Request.Path = '/' + (endpoint as Microsoft.AspNetCore.Routing.RouteEndpoint)?.RoutePattern.RawText?.TrimStart('/');
        http.SetEndpoint(endpoint);
        var context = new OutputCacheContext { HttpContext = http };
        try
        {
            foreach (var policy in policies.OfType<IOutputCachePolicy>())
            {
                policy.CacheRequestAsync(context, CancellationToken.None).AsTask().GetAwaiter().GetResult();
            }
        }
        catch (Exception)
        {
            // The app's own policy may expect more of a request than this one has.
            return null;
        }

        var rules = context.CacheVaryByRules;
        return context is { EnableOutputCaching: true, AllowCacheStorage: true }
            ? string.Join('|', rules.HeaderNames.Select(name => $"{http.Request.Headers[name!]}").Concat(rules.VaryByValues.Values).Append(rules.CacheKeyPrefix))
            : null;
    }
}
