using Microsoft.AspNetCore.Mvc;

namespace WebApp.Api;

internal static class TokenEndpoints
{
    /// <summary>A group gives its handlers a prefix, and the metadata and filters added to it.</summary>
    public static void MapTokens(this IEndpointRouteBuilder api)
    {
        var tokens = api.MapGroup("/token")
            .WithTags("Tokens")
            .RequireRateLimiting(nameof(RateLimits.SignIn))
            .WithMetadata(new RequestSizeLimitAttribute(16 * 1024))
            .AddEndpointFilter<ValidationFilter>()
            .ProducesValidationProblem()
            .ProducesProblem(StatusCodes.Status401Unauthorized);
        tokens.MapPost("", TokenHandlers.IssueAsync).WithName("IssueToken");
        tokens.MapPost("/refresh", TokenHandlers.RefreshAsync).WithName("RefreshToken");
    }
}
