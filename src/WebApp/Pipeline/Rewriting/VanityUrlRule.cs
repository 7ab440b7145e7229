using Microsoft.AspNetCore.Rewrite;
using WebApp.Localization;
using WebApp.Profiles;

namespace WebApp.Pipeline.Rewriting;

/// <summary>
/// Serves <c>/NAME</c> from <c>/en/profile/NAME</c>. A rule is synchronous and shared by all requests, so it looks
/// only at the shape of the path. The action looks the name up, so a new name works at once and on every instance.
/// </summary>
public sealed class VanityUrlRule(IReservedNames reserved) : IRule
{
    public void ApplyRule(RewriteContext context)
    {
        var request = context.HttpContext.Request;
        var path = request.Path.Value ?? "";
        var isOneSegment = path.LastIndexOf('/') == 0;
        if (!isOneSegment)
        {
            return;
        }

        var name = path[1..];
        if (!VanityName.IsWellFormed(name) || reserved.IsWholeRoute(name))
        {
            return;
        }

        request.Path = $"/{Cultures.PreferredBy(request)}/profile/{name}";
        context.Result = RuleResult.SkipRemainingRules;
    }
}
