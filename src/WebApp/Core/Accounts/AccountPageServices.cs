using Microsoft.AspNetCore.Authentication.BearerToken;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;

namespace WebApp.Accounts;

internal static class AccountPageServices
{
    /// <summary>What the pages under <c>/account</c> need beside Identity itself.</summary>
    public static void AddAccountPages(this IServiceCollection services)
    {
        // Registering and logging in.
        services.AddScoped<Registration>();
        services.AddScoped<Lockout>();
        services.AddOptionsWithValidateOnStart<AccountOptions>().BindConfiguration("Accounts");
        services.AddOptions<IdentityOptions>().Configure<IOptions<AccountOptions>>((identity, accounts) =>
            identity.SignIn.RequireConfirmedEmail |= accounts.Value.RequireConfirmedEmail);

        // "Log out everywhere" ends bearer tokens too.
        services.PostConfigure<BearerTokenOptions>(IdentityConstants.BearerScheme, SignInToken.Configure);

        // Two-factor.
        services.AddScoped<SecondFactor>();
        services.Configure<CookieAuthenticationOptions>(
            IdentityConstants.TwoFactorUserIdScheme, TwoFactorCookie.Configure);

        // The links that confirm an address or reset a password.
        services.AddScoped<AccountMessages>();
        services.Configure<DataProtectionTokenProviderOptions>(links =>
            links.TokenLifespan = TimeSpan.FromHours(AccountMail.LinkHours));
    }
}
