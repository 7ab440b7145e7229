using Microsoft.AspNetCore.Cors.Infrastructure;

namespace WebApp.Pipeline;

/// <summary>Which other sites' scripts may call <c>/api</c>: those in the setting Cors:AllowedOrigins.</summary>
public static partial class ApiCors
{
    internal const string Policy = "Api";

    internal static void AddPolicy(CorsOptions cors, IConfiguration configuration)
    {
        var origins = configuration.GetList("Cors:AllowedOrigins").Select(ToOrigin).ToArray();

        // No AllowCredentials: the API takes tokens, never cookies.
        cors.AddPolicy(Policy, policy => policy
            .WithOrigins(origins)
            .AllowAnyMethod()
            .AllowAnyHeader()
            .WithExposedHeaders("ETag", "Location", "Retry-After", RequestIdMiddleware.Header)
            .SetPreflightMaxAge(TimeSpan.FromMinutes(10)));
    }

    private static string ToOrigin(string origin)
    {
        if (origin == "*")
        {
            return origin;
        }

        if (Uri.TryCreate(origin, UriKind.Absolute, out var url)
            && url.Scheme is "http" or "https"
            && url.PathAndQuery == "/")
        {
            // A browser sends an origin with no trailing slash. One configured with it would never match.
            return url.GetLeftPart(UriPartial.Authority);
        }

        throw new SetupException(
            $"Cors:AllowedOrigins holds '{origin}', which is not an origin such as https://example.com.");
    }
}
