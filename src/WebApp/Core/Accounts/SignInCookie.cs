using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc.Controllers;
using Microsoft.Extensions.Options;
using WebApp.Errors;
using WebApp.Localization;

namespace WebApp.Accounts;

/// <summary>The cookie that keeps a user signed in: where it counts, where it redirects, when it is checked.</summary>
internal static class SignInCookie
{
    private static readonly PathString LoginPage = $"/{Cultures.Names[0]}/account/login";
    private static readonly CookieAuthenticationEvents Stock = new();

    public static void Configure(CookieAuthenticationOptions cookie)
    {
        // Under /api the cookie is ignored: the bearer scheme authenticates and challenges in its place.
        cookie.ForwardDefaultSelector = context => context.Request.IsApi() ? IdentityConstants.BearerScheme : null;

        cookie.LoginPath = LoginPage;
        cookie.ReturnUrlParameter = "returnUrl";
        cookie.Events.OnRedirectToLogin = RedirectToLogin;
        cookie.Events.OnRedirectToAccessDenied = RedirectToAccessDenied;

        // The login page checks its return URL and redirects by itself.
        cookie.Events.OnRedirectToReturnUrl = context =>
            context.Request.Path == LoginPage ? Task.CompletedTask : Stock.RedirectToReturnUrl(context);

        cookie.Events.OnValidatePrincipal = async context =>
        {
            if (IsDueForCheck(context) && !SkipsCheck(context.HttpContext))
            {
                await SecurityStampValidator.ValidatePrincipalAsync(context);
            }
        };

        // A cookie that was not checked must not be renewed, or a revoked one would come back as new.
        cookie.Events.OnCheckSlidingExpiration = context =>
        {
            if (SkipsCheck(context.HttpContext))
            {
                context.ShouldRenew = false;
            }

            return Task.CompletedTask;
        };
    }

    private static bool SkipsCheck(HttpContext http)
    {
        // A second click comes with the stamp that the first one replaced. SignedInController checks all others.
        var action = http.GetEndpoint()?.Metadata.GetMetadata<ControllerActionDescriptor>();
        var checksItself = action is not null
            && action.ControllerTypeInfo.IsSubclassOf(typeof(SignedInController))
            && action.EndpointMetadata.OfType<AllowDoubleClickAttribute>().Any();

        // Checking the security stamp reads the database, and the error page has to work when that is what failed.
        return checksItself || AlwaysAvailableAttribute.IsOnEndpoint(http);
    }

    private static Task RedirectToLogin(RedirectContext<CookieAuthenticationOptions> context)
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

        var loginPath = context.Options.LoginPath;
        var isAnotherPage = loginPath != LoginPage && loginPath != CookieAuthenticationDefaults.LoginPath;
        if (isAnotherPage)
        {
            return Stock.RedirectToLogin(context);
        }

        // LoginPath has room for one culture only, so the visitor's own is put in here.
        var returnUrl = context.Properties.RedirectUri ?? request.PathBase + request.Path + request.QueryString;
        var query = QueryString.Create(context.Options.ReturnUrlParameter, returnUrl);
        context.Response.Redirect($"{request.PathBase}/{request.FindCulture()}/account/login{query}");
        return Task.CompletedTask;
    }

    private static Task RedirectToAccessDenied(RedirectContext<CookieAuthenticationOptions> context)
    {
        if (context.Options.AccessDeniedPath != CookieAuthenticationDefaults.AccessDeniedPath)
        {
            return Stock.RedirectToAccessDenied(context);
        }

        // The site has no page at the default path. The error page explains a 403.
        context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return Task.CompletedTask;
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
