using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using WebApp.Data;

namespace WebApp.Accounts;

/// <summary>Identity's sign-in, with every attempt that counts going through <see cref="Lockout"/>.</summary>
internal sealed class SiteSignInManager(
    Lockout lockout,
    UserManager<SiteUser> users,
    IHttpContextAccessor http,
    IUserClaimsPrincipalFactory<SiteUser> claims,
    IOptions<IdentityOptions> options,
    ILogger<SignInManager<SiteUser>> logger,
    IAuthenticationSchemeProvider schemes,
    IUserConfirmation<SiteUser> confirmation)
    : SignInManager<SiteUser>(users, http, claims, options, logger, schemes, confirmation)
{
    public override async Task<SignInResult> PasswordSignInAsync(
        string userName, string password, bool isPersistent, bool lockoutOnFailure)
    {
        var user = await UserManager.FindByNameAsync(userName);
        if (user is null)
        {
            await lockout.PretendToCheckAsync(userName, password);
            return SignInResult.Failed;
        }

        return await PasswordSignInAsync(user, password, isPersistent, lockoutOnFailure);
    }

    public override async Task<SignInResult> CheckPasswordSignInAsync(
        SiteUser user, string password, bool lockoutOnFailure)
    {
        if (!await CanSignInAsync(user))
        {
            await lockout.PretendToCheckAsync(user.UserName!, password);
            return SignInResult.NotAllowed;
        }

        return lockoutOnFailure
            ? await lockout.CheckPasswordAsync(user, password)
            : await base.CheckPasswordSignInAsync(user, password, lockoutOnFailure: false);
    }
}
