using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.Cookies;
using Microsoft.Extensions.Options;
using Throughline.Inspector.Tracing;

namespace Throughline.Inspector.Causes.Access;

/// <summary>Explains a user who signed in, and is anonymous on a page that refuses nobody.</summary>
internal sealed class NoDefaultSchemeFinder(IServiceProvider services) : ICauseFinder
{
    public IEnumerable<TraceCause> Find(Trace trace, FinishedRequest request)
    {
        // The anonymous user is made when something first reads HttpContext.User.
        var sawAnonymousUser = WatchedUser.Peek(request.Context)?.Identity is { IsAuthenticated: false };
        if (!sawAnonymousUser || request.Evidence.OfType<AccessEvidence>().Any())
        {
            return [];
        }

        // A lone scheme is the default without being named, and the app's own provider may choose any.
        var options = services.GetRequiredService<IOptions<AuthenticationOptions>>().Value;
        var hasNoDefault = (options.DefaultAuthenticateScheme ?? options.DefaultScheme) is null
            && options.SchemeMap.Count > 1
            && services.GetService<IAuthenticationSchemeProvider>()?.GetType() == typeof(AuthenticationSchemeProvider);
        if (!hasNoDefault)
        {
            return [];
        }

        return options.Schemes
            .Where(scheme => UnreadCredentials.IsCookieScheme(scheme) && WentUnread(scheme.Name, request))
            .Select(scheme => AccessCause.OfAuthentication(
                "no-default-scheme",
                $"The user was anonymous, although the cookie of the scheme \"{scheme.Name}\" came. "
                    + $"The app has several schemes ({AccessCause.Quote(options.SchemeMap.Keys)}) and no default, "
                    + "so nothing read the cookie.",
                $"Name the default: AddAuthentication(\"{scheme.Name}\")."));
    }

    private bool WentUnread(string scheme, FinishedRequest request)
    {
        var cookie = services.GetRequiredService<IOptionsMonitor<CookieAuthenticationOptions>>().Get(scheme).Cookie;
        var schemeRan = request.Evidence.OfType<LogEvidence>()
            .Any(logged => scheme.Equals(logged["AuthenticationScheme"]));
        return !schemeRan && cookie.Name is { } name && request.Context.Request.Cookies.ContainsKey(name);
    }
}
