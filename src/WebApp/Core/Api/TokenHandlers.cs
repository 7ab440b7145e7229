using System.ComponentModel.DataAnnotations;
using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using WebApp.Accounts;
using WebApp.Data;
using WebApp.Markup;

namespace WebApp.Api;

public sealed record TokenRequest(
    [property: Required, PlainText] string Email,
    [property: Required, PlainText] string Password,
    string? TwoFactorCode = null,
    string? TwoFactorRecoveryCode = null) : IValidated;

public sealed record RefreshRequest([property: Required] string RefreshToken) : IValidated;

public static class TokenHandlers
{
    private const string LockedOut = "Too many failed attempts. This account is locked for five minutes.";

    private const string InvalidRefreshToken =
        "The refresh token is not valid any more. Ask for a new one with your password.";

    [EndpointSummary("Trades an email and password for a bearer token.")]
    [EndpointDescription("Wrong passwords and codes count towards the login page's lockout.")]
    public static async Task<Results<Ok<AccessTokenResponse>, SignInHttpResult, ProblemHttpResult>> IssueAsync(
        TokenRequest request, SignInManager<SiteUser> signIn, SecondFactor secondFactor)
    {
        var wrongCredentials = signIn.Options.SignIn.RequireConfirmedEmail
            ? "The email or the password is wrong, or the email is not confirmed yet."
            : "The email or the password is wrong.";

        var user = await signIn.UserManager.FindByNameAsync(request.Email.Trim());
        if (user is null)
        {
            var lockout = signIn.Context.RequestServices.GetRequiredService<Lockout>();
            await lockout.PretendToCheckAsync(request.Email.Trim(), request.Password);
            return Refuse(wrongCredentials);
        }

        // With two-factor on, the right password does not clear the count of failures. The right code does.
        var passwordCheck = await signIn.CheckPasswordSignInAsync(user, request.Password, lockoutOnFailure: true);
        if (!passwordCheck.Succeeded)
        {
            return Refuse(passwordCheck.IsLockedOut ? LockedOut : wrongCredentials);
        }

        if (user.TwoFactorEnabled)
        {
            var code = string.IsNullOrWhiteSpace(request.TwoFactorCode)
                ? request.TwoFactorRecoveryCode
                : request.TwoFactorCode;
            if (string.IsNullOrWhiteSpace(code))
            {
                return Refuse("This account has two-factor sign-in. Send twoFactorCode or twoFactorRecoveryCode too.");
            }

            var codeCheck = await secondFactor.CheckAsync(user, code);
            if (!codeCheck.Succeeded)
            {
                return Refuse(codeCheck.IsLockedOut ? LockedOut : "The two-factor code is wrong.");
            }
        }

        return await TokenForAsync(user, signIn);
    }

    [EndpointSummary("Trades a refresh token for new tokens, unless the password has changed since.")]
    public static async Task<Results<Ok<AccessTokenResponse>, SignInHttpResult, ProblemHttpResult>> RefreshAsync(
        RefreshRequest request,
        SignInManager<SiteUser> signIn,
        IOptionsMonitor<BearerTokenOptions> bearer,
        TimeProvider time)
    {
        var protector = bearer.Get(IdentityConstants.BearerScheme).RefreshTokenProtector;
        var ticket = protector.Unprotect(request.RefreshToken);
        var expires = ticket?.Properties.ExpiresUtc;
        if (ticket is null || expires is null || expires <= time.GetUtcNow())
        {
            return Refuse(InvalidRefreshToken);
        }

        var user = await signIn.ValidateSecurityStampAsync(ticket.Principal);
        if (user is null || !await signIn.CanSignInAsync(user))
        {
            return Refuse(InvalidRefreshToken);
        }

        return await TokenForAsync(user, signIn);
    }

    // The bearer handler writes the JSON when it signs the user in.
    private static async Task<SignInHttpResult> TokenForAsync(SiteUser user, SignInManager<SiteUser> signIn)
    {
        signIn.Context.Response.Headers.CacheControl = "no-store";
        var principal = await signIn.CreateUserPrincipalAsync(user);
        return TypedResults.SignIn(principal, authenticationScheme: IdentityConstants.BearerScheme);
    }

    private static ProblemHttpResult Refuse(string reason) =>
        TypedResults.Problem(reason, statusCode: StatusCodes.Status401Unauthorized);
}
