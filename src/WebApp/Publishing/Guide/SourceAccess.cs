using System.Reflection;
using Microsoft.EntityFrameworkCore;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Markup;

namespace WebApp.Guide;

/// <summary>
/// Decides who may read the code that the guide quotes. Source can hold a secret, such as a key in Program.cs.
/// Unless the site publishes its source, it is never stored in the database, and is shown only in Development.
/// </summary>
internal static class SourceAccess
{
    private const string Setting = "Guide:PublishSource";

    // The project file can give the setting a default, with an AssemblyMetadata item.
    private static readonly bool IsPublishedByDefault = typeof(SourceAccess).Assembly
        .GetCustomAttributes<AssemblyMetadataAttribute>()
        .Any(metadata => metadata.Key == Setting && metadata.Value == "true");

    public static bool IsPublished(IConfiguration settings) => settings.GetValue(Setting, IsPublishedByDefault);

    public static bool IsServed(HttpContext http) => IsPublished(http) || IsDevelopment(http);

    /// <summary>The chapter's HTML. In Development, the code that was not stored is put in for this request.</summary>
    public static async Task<string> ChapterHtmlAsync(HttpContext http, GuideArticle chapter, ArticlePage stored)
    {
        if (IsPublished(http) || !IsDevelopment(http))
        {
            return stored.Html;
        }

        // An imported article can have a chapter's slug, and keeps its own text.
        var db = http.RequestServices.GetRequiredService<SiteDb>();
        var isFromGuide = await db.Articles.AnyAsync(
            article => article.Id == stored.About.Id && article.Source == TextSource.Guide, http.RequestAborted);
        if (!isFromGuide)
        {
            return stored.Html;
        }

        var logger = http.RequestServices.GetRequiredService<ILogger<GuideSeeder>>();
        var markdown = ChapterText.Expand(
            chapter, quote => GuideSeeder.LogMissingQuote(logger, chapter.Language, chapter.Slug, quote));
        return MarkdownRenderer.TryRender(markdown, chapter.Language, out var rendered, out var limit)
            ? rendered.Html
            : throw new InvalidOperationException($"Content/{chapter.Language}/{chapter.Slug}.md: {limit}");
    }

    private static bool IsPublished(HttpContext http) =>
        IsPublished(http.RequestServices.GetRequiredService<IConfiguration>());

    private static bool IsDevelopment(HttpContext http) =>
        http.RequestServices.GetRequiredService<IHostEnvironment>().IsDevelopment();
}
