using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using WebApp.Accounts;
using WebApp.Data;
using WebApp.Errors;

namespace WebApp.Pipeline;

/// <summary>
/// Endpoint-aware middleware. A cookie or token describes its user as of the day that it was issued, so before a write
/// this asks the database how they stand now. Reads cost nothing.
/// </summary>
public sealed class SuspensionMiddleware(RequestDelegate next, IOptions<IdentityOptions> identity)
{
    public Task InvokeAsync(HttpContext context) =>
        IsWrite(context) && context.User.Id() is { } id ? CheckAsync(context, id) : next(context);

    private static bool IsWrite(HttpContext context) => context.GetEndpoint()?.Metadata is { } metadata
        && (metadata.GetMetadata<WhenSuspendedAttribute>() is { } suspended
            ? !suspended.Allow
            : !context.Request.IsRead() && metadata.GetMetadata<IAuthorizeData>() is not null);

    private async Task CheckAsync(HttpContext context, string id)
    {
        // This instance outlives every request, so a scoped service comes from the request, never from the constructor.
        var author = await context.RequestServices.GetRequiredService<SiteDb>().Users
            .Where(user => user.Id == id)
            .Select(user => new { user.IsSuspended, user.SecurityStamp })
            .SingleOrDefaultAsync(context.RequestAborted);

        if (author is null || author.SecurityStamp != context.User.FindFirstValue(identity.Value.ClaimsIdentity.SecurityStampClaimType))
        {
            // The account is gone, or its password has changed since.
            await context.ChallengeAsync();
        }
        else if (author.IsSuspended)
        {
            context.Refuse(StatusCodes.Status403Forbidden, "Your account is suspended. You can read, but not write.");
        }
        else
        {
            await next(context);
        }
    }
}
