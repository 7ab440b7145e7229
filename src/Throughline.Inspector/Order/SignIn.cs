using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>How an app's users sign in, which decides whether many an order is a fault.</summary>
internal sealed class SignIn(IServiceProvider services)
{
    private readonly IAuthenticationSchemeProvider? _schemes = services.GetService<IAuthenticationSchemeProvider>();

    public bool HasDefaultScheme => Wait(_schemes?.GetDefaultAuthenticateSchemeAsync()) is not null;

    /// <summary>Whether a scheme sends users to another site to sign in, and answers the callback itself.</summary>
    public bool IsExternal => Wait(_schemes?.GetRequestHandlerSchemesAsync())?.Any() == true;

    public bool ByCertificate => Wait(_schemes?.GetAllSchemesAsync())?.Any(scheme => (scheme.Name + scheme.HandlerType.Name).Contains("Certificate", StringComparison.Ordinal)) == true;

    /// <summary>Whether a visitor who is refused is redirected to a login page, as the stock cookie scheme does.</summary>
    public bool RedirectsToLogin => Wait(_schemes?.GetDefaultChallengeSchemeAsync()) is { } scheme && scheme.HandlerType == typeof(CookieAuthenticationHandler)
        && services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>().Get(scheme.Name).Events.OnRedirectToLogin.Method.DeclaringType.IsFramework();

    /// <summary>A policy that names its schemes authenticates for itself.</summary>
    public bool ReliesOnDefaultScheme(Endpoint endpoint) => HasDefaultScheme && Wait(AuthorizationPolicy.CombineAsync(
        services.GetRequiredService<IAuthorizationPolicyProvider>(),
        endpoint.Metadata.GetOrderedMetadata<IAuthorizeData>(),
        endpoint.Metadata.GetOrderedMetadata<AuthorizationPolicy>())) is { AuthenticationSchemes.Count: 0 };

    // The pipeline is built synchronously, and the stock providers answer from memory.
    private static T? Wait<T>(Task<T>? answer) => answer is null ? default : answer.GetAwaiter().GetResult();
}
