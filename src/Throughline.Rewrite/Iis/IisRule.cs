using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Iis;

/// <summary>What a rule does once its pattern and conditions hold.</summary>
internal delegate void IisAction(RewriteContext context, IisMatch match);

/// <summary>A rule that the framework's importer would get wrong. See <see cref="FrameworkImporter"/>.</summary>
internal sealed class IisRule(IisScope scope, Regex pattern, bool negate, IisConditions conditions, IisAction action)
    : IRule
{
    public void ApplyRule(RewriteContext context)
    {
        var request = context.HttpContext.Request;
        if (scope.RestOf(ServerVariables.PathOf(request)) is not { } rest)
        {
            return;
        }

        // A pattern sees the decoded path below its folder, without the first slash.
        var found = pattern.Match(rest == "" ? "" : rest[1..]);
        if (found.Success == negate)
        {
            return;
        }

        var match = new IisMatch(request, found.Groups);
        if (conditions.Hold(match, context.StaticFileProvider))
        {
            action(context, match);
        }
    }
}
