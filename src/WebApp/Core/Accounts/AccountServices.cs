using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Options;
using WebApp.Admin;
using WebApp.Commands;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Localization;
using WebApp.Mail;
using WebApp.Profiles;

namespace WebApp.Accounts;

public static class AccountServices
{
    public static IServiceCollection AddAccounts(this IServiceCollection services)
    {
        services.AddIdentity<SiteUser, IdentityRole>(identity =>
            {
                // The email is the user name, so the unique index on that also keeps emails unique.
                identity.User.AllowedUserNameCharacters = "";

                // Length makes a password strong; rules about digits and symbols only make it predictable.
                identity.Password = new PasswordOptions
                {
                    RequiredLength = 8,
                    RequireDigit = false,
                    RequireLowercase = false,
                    RequireUppercase = false,
                    RequireNonAlphanumeric = false,
                };
                identity.Lockout.MaxFailedAccessAttempts = 5;
                identity.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(5);
            })
            .AddEntityFrameworkStores<SiteDb>()
            .AddUserManager<SiteUserManager>()
            .AddSignInManager<SiteSignInManager>()
            .AddErrorDescriber<LocalizedIdentityErrors>()
            .AddUserValidator<VanityNameValidator>()
            .AddDefaultTokenProviders();

        services.AddOptions<AccountOptions>().BindConfiguration("Accounts").ValidateOnStart();
        services.AddOptions<IdentityOptions>().Configure<IOptions<AccountOptions>>((identity, accounts) =>
            identity.SignIn.RequireConfirmedEmail = accounts.Value.RequireConfirmedEmail);
        services.Configure<DataProtectionTokenProviderOptions>(links =>
            links.TokenLifespan = TimeSpan.FromHours(AccountMail.LinkHours));
        services.AddMail();
        services.AddScoped<Outbox>();
        services.AddScoped<AccountMessages>();
        services.AddSingleton<AccountMail>();
        services.AddHostedService(provider => provider.GetRequiredService<AccountMail>());
        services.AddScoped<Lockout>();
        services.AddScoped<Registration>();
        services.AddScoped<SecondFactor>();
        services.AddSingleton(AccountCommands.RevokeAdmin);
        services.AddSingleton(AccountCommands.ResetTwoFactor);
        services.AddSingleton<ProfileQuery>();
        services.TryAddSingleton<IBioFormat, PlainBioFormat>();

        // A changed password signs other browsers out within this time.
        services.Configure<SecurityStampValidatorOptions>(stamp =>
            stamp.ValidationInterval = TimeSpan.FromMinutes(1));
        services.AddAuthentication().AddBearerToken(IdentityConstants.BearerScheme);
        services.AddSingleton<IAuthorizationHandler, StillAdminHandler>();
        services.AddAuthorizationBuilder().AddPolicy(SiteUser.AdminRole, policy =>
            policy.RequireRole(SiteUser.AdminRole).AddRequirements(new StillAdminRequirement()));
        services.ConfigureApplicationCookie(ConfigureCookie);
        services.Configure<CookieAuthenticationOptions>(
            IdentityConstants.TwoFactorUserIdScheme, TwoFactorCookie.Configure);
        return services;
    }

    private static void ConfigureCookie(CookieAuthenticationOptions cookie)
    {
        // Under /api the cookie counts for nothing: the bearer scheme authenticates and challenges in its place.
        cookie.ForwardDefaultSelector = context => context.Request.IsApi() ? IdentityConstants.BearerScheme : null;

        // A challenge comes before the localization filter, and the stock LoginPath has no room for a culture.
        cookie.Events.OnRedirectToLogin = context =>
        {
            var request = context.Request;
            var http = context.HttpContext;
            var isWebSocket = request.Headers.SecWebSocketVersion.Count > 0;
            if (request.IsOwnForm() || isWebSocket)
            {
                // A redirect would drop what was typed, and a socket cannot follow one.
                http.Refuse(StatusCodes.Status401Unauthorized, "You are signed out. Log in, then try again.");
                return Task.CompletedTask;
            }

            var returnUrl = QueryString.Create("returnUrl", request.PathBase + request.Path + request.QueryString);
            context.Response.Redirect($"{request.PathBase}/{request.FindCulture()}/account/login{returnUrl}");
            return Task.CompletedTask;
        };

        cookie.Events.OnRedirectToAccessDenied = context =>
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        };

        // Checking the security stamp reads the database, and the error page has to work when that is what failed.
        cookie.Events.OnValidatePrincipal = async context =>
        {
            if (IsDueForCheck(context) && !AlwaysAvailableAttribute.IsOnEndpoint(context.HttpContext))
            {
                await SecurityStampValidator.ValidatePrincipalAsync(context);
            }
        };

        // A cookie that was not checked must not be renewed, or a revoked one would come back as new.
        cookie.Events.OnCheckSlidingExpiration = context =>
        {
            if (AlwaysAvailableAttribute.IsOnEndpoint(context.HttpContext))
            {
                context.ShouldRenew = false;
            }

            return Task.CompletedTask;
        };
    }

    // The stock validator asks this too, but only after a SignInManager and a UserManager have been built for it.
    private static bool IsDueForCheck(CookieValidatePrincipalContext context)
    {
        var services = context.HttpContext.RequestServices;
        var stamp = services.GetRequiredService<IOptions<SecurityStampValidatorOptions>>().Value;
        var time = stamp.TimeProvider ?? TimeProvider.System;
        var issued = context.Properties.IssuedUtc;
        return issued is null || time.GetUtcNow() - issued > stamp.ValidationInterval;
    }
}
