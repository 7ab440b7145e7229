using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.Extensions.Options;

namespace Throughline.Inspector.Order;

/// <summary>How an app's users sign in. Many an order is a fault only for some kinds of sign-in.</summary>
internal sealed class SignIn(IServiceProvider services)
{
    // Null in an app with no authentication.
    private readonly IAuthenticationSchemeProvider? _schemes =
        services.GetService<IAuthenticationSchemeProvider>();

    public bool HasDefaultScheme => Wait(_schemes?.GetDefaultAuthenticateSchemeAsync()) is not null;

    /// <summary>Whether a scheme sends users to another site to sign in, and answers the callback.</summary>
    public bool IsExternal => Wait(_schemes?.GetRequestHandlerSchemesAsync())?.Any() == true;

    public bool UsesCertificates => Wait(_schemes?.GetAllSchemesAsync())?.Any(IsForCertificates) == true;

    /// <summary>Whether a refused visitor is sent to a login page, as the stock cookie scheme does.</summary>
    public bool RedirectsToLogin
    {
        get
        {
            var scheme = Wait(_schemes?.GetDefaultChallengeSchemeAsync());
            if (scheme is null || scheme.HandlerType != typeof(CookieAuthenticationHandler))
            {
                return false;
            }

            // An app that replaces this event may answer with a status instead.
            var cookies = services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>();
            var onRedirect = cookies.Get(scheme.Name).Events.OnRedirectToLogin;
            return onRedirect.Method.DeclaringType.IsFramework();
        }
    }

    /// <summary>False for an endpoint whose policy names its schemes: that authenticates for itself.</summary>
    public bool ReliesOnDefaultScheme(Endpoint endpoint)
    {
        if (!HasDefaultScheme)
        {
            return false;
        }

        var policy = endpoint.CombinedPolicy(services);
        return policy is not null && policy.AuthenticationSchemes.Count == 0;
    }

    // The certificate handler is a package of its own, so it is known by name.
    private static bool IsForCertificates(AuthenticationScheme scheme) =>
        scheme.Name.Contains("Certificate", StringComparison.Ordinal)
        || scheme.HandlerType.Name.Contains("Certificate", StringComparison.Ordinal);

    // The pipeline is built synchronously, and the stock providers answer from memory.
    private static T? Wait<T>(Task<T>? answer) => answer is null ? default : answer.GetAwaiter().GetResult();
}
