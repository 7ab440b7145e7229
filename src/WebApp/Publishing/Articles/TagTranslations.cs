using Microsoft.EntityFrameworkCore;
using WebApp.Data;
using WebApp.Localization;

namespace WebApp.Articles;

/// <summary>A translation has tags of its own, so "security" may be "seguridad" on the Spanish list.</summary>
internal static class TagTranslations
{
    /// <summary>For each other language, the tag that most of these articles have there, or null for none.</summary>
    public static async Task<Dictionary<string, string?>> TranslateTagAsync(
        this SiteDb db, string tag, IReadOnlyList<ArticleSummary> tagged, CancellationToken cancellation)
    {
        tag = TagListAttribute.Normalize(tag);
        var slugs = tagged.Where(article => article.IsTranslated).Select(article => article.Slug).ToList();
        var editions = slugs.Count == 0 ? [] : await ReadTagsOfEditionsAsync(db, slugs, cancellation);

        return Cultures.Languages
            .Where(language => language != Cultures.CurrentLanguage)
            .ToDictionary(language => language, MostCommonIn);

        string? MostCommonIn(string language) => tagged
            .Select(article => TagIn(language, article))
            .DefaultIfEmpty(tag)
            .OfType<string>()
            .GroupBy(name => name)
            .MaxBy(sameName => sameName.Count())?.Key;

        string? TagIn(string language, ArticleSummary article)
        {
            // An article with no translation is listed in every language, under its own tags.
            var tags = editions.GetValueOrDefault((article.Slug, language), article.Tags);
            return tags.Contains(tag) ? tag : tags.ElementAtOrDefault(article.Tags.IndexOf(tag));
        }
    }

    private static Task<Dictionary<(string Slug, string Language), List<string>>> ReadTagsOfEditionsAsync(
        SiteDb db, List<string> slugs, CancellationToken cancellation) => db.Articles
        .Published()
        .Where(article => slugs.Contains(article.Slug))
        .Select(article => new { article.Slug, article.Language, article.Tags })
        .ToDictionaryAsync(edition => (edition.Slug, edition.Language), edition => edition.Tags, cancellation);
}
