using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.AspNetCore.Rewrite;
using WebApp.Errors;

namespace WebApp.Pipeline.Rewriting;

/// <summary>
/// Gives each page one address by dropping a trailing slash. The usual <c>(.*)/$</c> regex takes quadratic time
/// on a long path, and turns <c>///example.test/</c> into a redirect to another site.
/// </summary>
public sealed class TrailingSlashRule : IRule
{
    internal IMovedPages? MovedPages { get; init; }

    public void ApplyRule(RewriteContext context)
    {
        var request = context.HttpContext.Request;
        var path = request.Path.Value ?? "/";
        if (path == "/" || !path.EndsWith('/'))
        {
            return;
        }

        // A directory's address does end in a slash.
        if (MiddlewarePaths.Directories.Any(directory => request.Path.StartsWithSegments(directory)))
        {
            return;
        }

        // A page that has moved gets one redirect, straight to its new address.
        if (MovedPages is not null && MovedPages.TakesTrailingSlash(request))
        {
            context.Result = RuleResult.SkipRemainingRules;
            return;
        }

        var trimmed = new PathString('/' + path.Trim('/'));
        var target = UriHelper.BuildRelative(request.PathBase, trimmed, request.QueryString);

        // This is a 308. Unlike 301 and 302, it makes a client repeat a POST with its body.
        context.HttpContext.Response.Redirect(LocalUrl.Escape(target), permanent: true, preserveMethod: true);
        context.Result = RuleResult.EndResponse;
    }
}
