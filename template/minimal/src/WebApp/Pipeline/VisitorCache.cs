using Microsoft.AspNetCore.Mvc.ViewFeatures;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Net.Http.Headers;

namespace WebApp.Pipeline;

/// <summary>The output cache's policy for a page that is the same for every signed-out visitor.</summary>
public static class VisitorCache
{
    public const string Name = "Visitors";

    // The framework's own rules apply too: it skips signed-in users, and responses that set a cookie.
    public static void Configure(OutputCachePolicyBuilder policy)
    {
        policy.Expire(TimeSpan.FromMinutes(1));

        // A message is for one visitor, and a stored copy would not show it.
        policy.With(context => !HasMessageWaiting(context.HttpContext.Request));

        // When the address names no language, this header chooses it.
        policy.SetVaryByHeader(HeaderNames.AcceptLanguage);

        // With locking, visitors wait for one request to make the page, and all fail if it is cancelled.
        policy.SetLocking(false);

        // ProfileController evicts the copies by this tag when a profile changes.
        policy.Tag(Name);
    }

    public static bool HasMessageWaiting(HttpRequest request) =>
        request.Cookies.ContainsKey(CookieTempDataProvider.CookieName);
}
