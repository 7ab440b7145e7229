using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using WebApp.Data;
using WebApp.Markup;

namespace WebApp.Api;

public sealed record TokenRequest(
    [property: Required, PlainText] string Email,
    [property: Required, PlainText] string Password) : IValidated;

public sealed record RefreshRequest([property: Required] string RefreshToken) : IValidated;

public static class TokenHandlers
{
    /// <summary>Trades an email and password for a bearer token. Wrong passwords count towards the same lockout as the login page.</summary>
    public static async Task<Results<Ok<AccessTokenResponse>, SignInHttpResult, ProblemHttpResult>> IssueAsync(
        TokenRequest request, SignInManager<SiteUser> signIn)
    {
        if (await signIn.UserManager.FindByNameAsync(request.Email.Trim()) is not { } user)
        {
            return Refuse("The email or the password is wrong.");
        }

        return await signIn.CheckPasswordSignInAsync(user, request.Password, lockoutOnFailure: true) switch
        {
            { Succeeded: true } => await TokenForAsync(user, signIn),
            { IsLockedOut: true } => Refuse("Too many failed attempts. This account is locked for five minutes."),
            _ => Refuse("The email or the password is wrong."),
        };
    }

    /// <summary>Trades a refresh token for new tokens, unless the password has changed since.</summary>
    public static async Task<Results<Ok<AccessTokenResponse>, SignInHttpResult, ProblemHttpResult>> RefreshAsync(
        RefreshRequest request, SignInManager<SiteUser> signIn, IOptionsMonitor<BearerTokenOptions> bearer, TimeProvider time)
    {
        var ticket = bearer.Get(IdentityConstants.BearerScheme).RefreshTokenProtector.Unprotect(request.RefreshToken);
        return ticket?.Properties.ExpiresUtc > time.GetUtcNow() && await signIn.ValidateSecurityStampAsync(ticket.Principal) is { } user
            ? await TokenForAsync(user, signIn)
            : Refuse("The refresh token is not valid any more. Ask for a new one with your password.");
    }

    // The bearer handler writes the JSON when it signs the user in.
    private static async Task<SignInHttpResult> TokenForAsync(SiteUser user, SignInManager<SiteUser> signIn)
    {
        signIn.Context.Response.Headers.CacheControl = "no-store";
        return TypedResults.SignIn(await signIn.CreateUserPrincipalAsync(user), authenticationScheme: IdentityConstants.BearerScheme);
    }

    private static ProblemHttpResult Refuse(string reason) => TypedResults.Problem(reason, statusCode: StatusCodes.Status401Unauthorized);
}
