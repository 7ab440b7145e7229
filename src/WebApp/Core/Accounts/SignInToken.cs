using System.Security.Claims;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using WebApp.Data;
using WebApp.Errors;

namespace WebApp.Accounts;

/// <summary>The stock handler trusts a bearer token until it expires. This checks its security stamp too.</summary>
internal static class SignInToken
{
    public const string Revoked = "The token's account is gone, or has been logged out everywhere.";

    public static void Configure(BearerTokenOptions bearer)
    {
        // The app may have a handler of its own, such as one that takes the token from the query string.
        var ownHandler = bearer.Events.OnMessageReceived;
        bearer.Events.OnMessageReceived = async context =>
        {
            await ownHandler(context);
            context.Token ??= FromHeader(context.Request.Headers.Authorization.ToString());
            var ticket = context.Options.BearerTokenProtector.Unprotect(context.Token);
            if (ticket is not null && await IsRevokedAsync(ticket.Principal, context.HttpContext))
            {
                context.Fail(Revoked);
            }
        };
    }

    private static string? FromHeader(string header) =>
        header.StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase) ? header["Bearer ".Length..] : null;

    private static async Task<bool> IsRevokedAsync(ClaimsPrincipal principal, HttpContext http)
    {
        var identity = http.RequestServices.GetRequiredService<IOptions<IdentityOptions>>().Value;
        var stamp = principal.FindFirstValue(identity.ClaimsIdentity.SecurityStampClaimType);
        var id = principal.Id();
        var users = http.RequestServices.GetRequiredService<SiteDb>().Users;

        // The error page has to work when the database is what failed.
        return !AlwaysAvailableAttribute.IsOnEndpoint(http)
            && !await users.AnyAsync(user => user.Id == id && user.SecurityStamp == stamp, http.RequestAborted);
    }
}
