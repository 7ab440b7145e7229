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
    public static void Configure(CookieAuthenticationOptions cookie)
    {
        // Under /api the cookie is ignored: the bearer scheme authenticates and challenges in its place.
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
