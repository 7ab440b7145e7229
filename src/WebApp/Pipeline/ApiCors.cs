using Microsoft.AspNetCore.Cors.Infrastructure;
using Microsoft.Extensions.Options;

namespace WebApp.Pipeline;

public static class ApiCors
{
    private const string Policy = "Api";

    public static IServiceCollection AddApiCors(this IServiceCollection services)
    {
        // No AllowCredentials: the API takes tokens, never cookies.
        services.AddOptions<CorsOptions>().Configure<IConfiguration>((cors, configuration) => cors.AddPolicy(Policy, policy => policy
            .WithOrigins([.. configuration.GetList("Cors:AllowedOrigins").Select(ToOrigin)])
            .AllowAnyMethod()
            .AllowAnyHeader()
            .WithExposedHeaders("ETag", "Location", "Retry-After", RequestIdMiddleware.Header)
            .SetPreflightMaxAge(TimeSpan.FromMinutes(10))));
        return services.AddCors().AddSingleton<ICorsPolicyProvider, ByPath>();
    }

    // A browser sends an origin with no path. One configured with a trailing slash would never match.
    private static string ToOrigin(string origin) =>
        origin == "*" ? origin
        : Uri.TryCreate(origin, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/" } ? url.GetLeftPart(UriPartial.Authority)
        : throw new InvalidOperationException($"Cors:AllowedOrigins holds '{origin}', which is not an origin such as https://example.com.");

    /// <summary>Chooses by path instead of by endpoint, so that the API's 404s, 405s and 415s, which have none, are readable too.</summary>
    private sealed class ByPath(IOptions<CorsOptions> cors) : ICorsPolicyProvider
    {
        public Task<CorsPolicy?> GetPolicyAsync(HttpContext context, string? policyName) =>
            Task.FromResult(context.Request.Path.StartsWithSegments("/api") ? cors.Value.GetPolicy(Policy) : null);
    }
}
