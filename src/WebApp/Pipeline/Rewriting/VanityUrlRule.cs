using Microsoft.AspNetCore.Rewrite;
using WebApp.Localization;
using WebApp.Profiles;

namespace WebApp.Pipeline.Rewriting;

/// <summary>
/// Serves <c>/ada</c> from <c>/en/profile/ada</c>. A rule is synchronous and shared by all requests, so it looks only at the
/// shape of the path. The action looks the name up, which is why a new name works at once and on every instance.
/// </summary>
public sealed class VanityUrlRule(IReservedNames reserved) : IRule
{
    public void ApplyRule(RewriteContext context)
    {
        var http = context.HttpContext;
        if (http.Request.Path.Value is not ['/', ..] path || path.LastIndexOf('/') > 0)
        {
            return;
        }

        var name = path[1..];
        if (!VanityName.IsWellFormed(name) || reserved.IsRoute(name))
        {
            return;
        }

        http.Request.Path = $"/{Cultures.PreferredBy(http.Request)}/profile/{name}";
        context.Result = RuleResult.SkipRemainingRules;
    }
}
