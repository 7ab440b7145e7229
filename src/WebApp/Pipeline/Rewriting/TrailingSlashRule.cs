using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Rewrite;

namespace WebApp.Pipeline.Rewriting;

/// <summary>
/// Gives each page one address by dropping a trailing slash. The usual <c>(.*)/$</c> regex takes quadratic time on a long
/// path, and turns <c>///example.test/</c> into a redirect to another site.
/// </summary>
public sealed class TrailingSlashRule : IRule
{
    public void ApplyRule(RewriteContext context)
    {
        var request = context.HttpContext.Request;

        // A directory's address does end in a slash.
        if (request.Path.Value is not [_, .., '/'] path || request.Path.StartsWithSegments(Downloads.Path))
        {
            return;
        }

        // 308, unlike 301 and 302, makes a client repeat a POST with its body.
        var target = UriHelper.BuildRelative(request.PathBase, new PathString('/' + path.Trim('/')), request.QueryString);
        context.HttpContext.Response.Redirect(LocalUrl.Escape(target), permanent: true, preserveMethod: true);
        context.Result = RuleResult.EndResponse;
    }
}
