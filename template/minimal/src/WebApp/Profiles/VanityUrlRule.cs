using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Rewrite;

namespace WebApp.Profiles;

/// <summary>Rewrites /ada to /profile/details/ada. Unlike a redirect, the browser's address stays.</summary>
public partial class VanityUrlRule : IRule
{
    public const string NamePattern = "[A-Za-z0-9-]{3,30}";

    // This runs for every request, so it does not ask the database. An unknown name gets the action's 404.
    public void ApplyRule(RewriteContext context)
    {
        var request = context.HttpContext.Request;
        var match = VanityPath().Match(request.Path.Value ?? "");
        if (!match.Success)
        {
            return;
        }

        var name = match.Groups["name"].Value;
        var reservedNames = context.HttpContext.RequestServices.GetRequiredService<ReservedNames>();
        if (!reservedNames.Contains(name))
        {
            request.Path = $"/profile/details/{name}";
            context.Result = RuleResult.SkipRemainingRules;
        }
    }

    [GeneratedRegex($"^/(?<name>{NamePattern})/?$")]
    private static partial Regex VanityPath();
}
