using Microsoft.AspNetCore.Cors.Infrastructure;

namespace WebApp.Pipeline;

public static class ApiCors
{
    public static IServiceCollection AddApiCors(this IServiceCollection services) =>
        services.AddCors().AddSingleton<ICorsPolicyProvider, ByPath>();

    /// <summary>Chooses by path instead of by endpoint, so that the API's 404s, 405s and 415s, which have none, are readable too.</summary>
    private sealed class ByPath(IConfiguration configuration) : ICorsPolicyProvider
    {
        private static readonly Task<CorsPolicy?> None = Task.FromResult<CorsPolicy?>(null);

        // No AllowCredentials: the API takes tokens, never cookies.
        private readonly Task<CorsPolicy?> _api = Task.FromResult<CorsPolicy?>(new CorsPolicyBuilder()
            .WithOrigins([.. configuration.GetList("Cors:AllowedOrigins").Select(ToOrigin)])
            .AllowAnyMethod()
            .AllowAnyHeader()
            .WithExposedHeaders("ETag", "Location", "Retry-After", RequestIdMiddleware.Header)
            .SetPreflightMaxAge(TimeSpan.FromMinutes(10))
            .Build());

        public Task<CorsPolicy?> GetPolicyAsync(HttpContext context, string? policyName) =>
            context.Request.Path.StartsWithSegments("/api") ? _api : None;

        // A browser sends an origin with no path. One configured with a trailing slash would never match.
        private static string ToOrigin(string origin) =>
            origin == "*" ? origin
            : Uri.TryCreate(origin, UriKind.Absolute, out var url) && url is { Scheme: "http" or "https", PathAndQuery: "/" } ? url.GetLeftPart(UriPartial.Authority)
            : throw new InvalidOperationException($"Cors:AllowedOrigins holds '{origin}', which is not an origin such as https://example.com.");
    }
}
