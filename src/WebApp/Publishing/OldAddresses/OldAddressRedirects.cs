using System.Data.Common;
using Microsoft.AspNetCore.Diagnostics;
using Microsoft.AspNetCore.Http.Extensions;
using Microsoft.EntityFrameworkCore;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Errors;
using WebApp.Localization;
using WebApp.Profiles;

namespace WebApp.OldAddresses;

/// <summary>
/// Redirects an imported article's old address. It is asked only after a 404, so it hides no page and costs
/// other requests nothing. It reads the database each time, so every instance knows of an import at once.
/// </summary>
internal sealed partial class OldAddressRedirects(IReservedNames reserved, ILogger<OldAddressRedirects> logger)
    : IMovedPages
{
    /// <summary>Most old addresses end in a slash. Dropping it first would make two redirects of one.</summary>
    public bool TakesTrailingSlash(HttpRequest request)
    {
        var path = request.Path.Value;
        return IsRead(request) && LocalUrl.IsLocal(path) && !MayBeOwnPage(request.Path);
    }

    public async Task<bool> TryRedirectAsync(HttpContext context)
    {
        var request = context.Request;
        var original = context.Features.Get<IStatusCodeReExecuteFeature>();
        if (original is null || !IsRead(request))
        {
            return false;
        }

        var path = BeforeVanityRule(original.OriginalPath);
        var query = new QueryString(original.OriginalQueryString);
        var articlePath = await FindArticleAsync(context, path);
        if (articlePath is not null)
        {
            // The site may give this address to a page or a profile later, so browsers must ask again.
            context.Response.Headers.CacheControl = "private, no-cache";
            var target = UriHelper.BuildRelative(request.PathBase, articlePath, query);
            context.Response.Redirect(LocalUrl.Escape(target), permanent: true);
            return true;
        }

        // No article had this address, so it loses its slash like any other.
        var withoutSlash = '/' + path.Trim('/');
        if (path.EndsWith('/') && withoutSlash != path && !MayBeOwnPage(new PathString(path)))
        {
            var target = UriHelper.BuildRelative(request.PathBase, new PathString(withoutSlash), query);
            context.Response.Redirect(LocalUrl.Escape(target), permanent: true, preserveMethod: true);
            return true;
        }

        return false;
    }

    private static bool IsRead(HttpRequest request) =>
        HttpMethods.IsGet(request.Method) || HttpMethods.IsHead(request.Method);

    private bool MayBeOwnPage(PathString path)
    {
        var (culture, rest) = Cultures.Split(path);
        var segments = (rest.Value ?? "").Split('/', StringSplitOptions.RemoveEmptyEntries);
        if (segments.Length == 0)
        {
            return true;
        }

        if (culture is not null)
        {
            return reserved.IsReserved(segments[0]);
        }

        return reserved.IsRoute(segments[0]) || (segments.Length == 1 && reserved.IsPage(segments[0]));
    }

    /// <summary>By now the rewriter has turned <c>/hello</c> into <c>/en/profile/hello</c>.</summary>
    private static string BeforeVanityRule(string path)
    {
        var (culture, rest) = Cultures.Split(new PathString(path));
        if (culture is not null && rest.StartsWithSegments("/profile", out var name) && name.HasValue)
        {
            return VanityName.IsWellFormed(name.Value[1..]) ? name.Value : path;
        }

        return path;
    }

    private async Task<string?> FindArticleAsync(HttpContext context, string path)
    {
        var oldPath = OldPaths.Normalize(path);
        if (oldPath is null)
        {
            return null;
        }

        try
        {
            var db = context.RequestServices.GetRequiredService<SiteDb>();
            var article = await db.OldAddresses
                .Where(address => address.Path == oldPath)
                .Select(address => address.Article)
                .Published()
                .OrderBy(article => article.Id)
                .Select(article => new { article.Language, article.Slug })
                .FirstOrDefaultAsync(context.RequestAborted);
            if (article is null || await IsProfileAsync(db, path, context.RequestAborted))
            {
                return null;
            }

            return $"/{article.Language}/articles/{article.Slug}";
        }
        catch (Exception failure) when (failure is DbException || failure.InnerException is DbException)
        {
            // The error page has to work when the database does not.
            LogLookUpFailed(failure);
            return null;
        }
    }

    // "/NAME/" has not been tried as a profile yet.
    private static Task<bool> IsProfileAsync(SiteDb db, string path, CancellationToken cancellation)
    {
        var name = SiteUser.NormalizeVanityUrl(path.Trim('/'));
        return db.Users.AnyAsync(user => user.NormalizedVanityUrl == name && !user.IsSuspended, cancellation);
    }

    [LoggerMessage(LogLevel.Warning, "The old addresses could not be read.")]
    private partial void LogLookUpFailed(Exception failure);
}
