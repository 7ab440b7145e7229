using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Identity;
using WebApp.Admin;
using WebApp.Data;
using WebApp.Mail;
using WebApp.Profiles;

namespace WebApp.Accounts;

[Obsolete(Released.SeeProgram)]
public static class AccountServices
{
    public static IServiceCollection AddAccounts(this IServiceCollection services)
    {
        services.AddIdentity<SiteUser, IdentityRole>(IdentityRules.Configure)
            .AddEntityFrameworkStores<SiteDb>()
            .AddUserManager<SiteUserManager>()
            .AddSignInManager<SiteSignInManager>()
            .AddErrorDescriber<LocalizedIdentityErrors>()
            .AddUserValidator<VanityNameValidator>()
            .AddDefaultTokenProviders();
        services.ConfigureApplicationCookie(SignInCookie.Configure);
        services.AddAuthentication().AddBearerToken(IdentityConstants.BearerScheme);
        services.Configure<SecurityStampValidatorOptions>(stamp => stamp.ValidationInterval = TimeSpan.FromMinutes(1));
        services.AddSingleton<IAuthorizationHandler, StillAdminHandler>();
        services.AddAuthorizationBuilder().AddPolicy(SiteUser.AdminRole, policy => policy
            .RequireRole(SiteUser.AdminRole)
            .AddRequirements(new StillAdminRequirement()));
        services.AddAccountPages();
        services.AddProfiles();
        return services.AddMail();
    }
}
