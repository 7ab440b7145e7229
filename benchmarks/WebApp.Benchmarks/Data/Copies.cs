using Microsoft.EntityFrameworkCore;
using WebApp.Data;

namespace WebApp.Benchmarks.Data;

/// <summary>
/// SQL that makes the rest of a large set from its first articles, as <see cref="Content"/> would have saved them.
/// Each copies the model that has its text and tags, and gets its own slug, title, search terms, author and date.
/// </summary>
public static class Copies
{
    /// <summary>
    /// The number of the first copy. The models are the second period, because the first has the 8 KB article.
    /// </summary>
    public const int First = 2 * Content.Period;

    /// <param name="date">The database's own way to say: the model's date, <c>copy.later</c> seconds later.</param>
    public static string Sql(SiteDb db, DataSet set, string date)
    {
        var values = db.Model.FindEntityType(typeof(Article))!.GetProperties()
            .Where(property => !property.IsPrimaryKey())
            .ToDictionary(property => property.Name, property => $"model.\"{property.GetColumnName()}\"");
        values[nameof(Article.Slug)] = "'article-' || copy.number";
        values[nameof(Article.Title)] = "'Article number ' || copy.number";
        values[nameof(Article.AuthorId)] = $"'user-' || (copy.number % {set.Users})";
        values[nameof(Article.PublishedAt)] = date;
        values[nameof(Article.UpdatedAt)] = date;

        // A model's number has three digits or more, so among its terms only those of the title hold it.
        return $"""
            CREATE TEMPORARY TABLE copies AS
            WITH RECURSIVE numbers (n) AS (
                SELECT {First} UNION ALL SELECT n + 1 FROM numbers WHERE n + 1 < {set.Articles}),
            pairs AS (SELECT n, {Content.Period} + n % {Content.Period} AS m FROM numbers)
            SELECT CAST(n AS integer) AS number, CAST(m AS text) AS model_number, n - m AS later, "Id" AS model_id
            FROM pairs JOIN "Articles" ON "Slug" = 'article-' || m;

            INSERT INTO "Articles" ({string.Join(", ", values.Keys.Select(column => $"\"{column}\""))})
            SELECT {string.Join(", ", values.Values)}
            FROM copies AS copy JOIN "Articles" AS model ON model."Id" = copy.model_id
            ORDER BY copy.number;

            INSERT INTO "TagEntries" ("ArticleId", "Tag", "PublishedAt")
            SELECT article."Id", model."Tag", article."PublishedAt"
            FROM copies AS copy
            JOIN "Articles" AS article ON article."Slug" = 'article-' || copy.number
            JOIN "TagEntries" AS model ON model."ArticleId" = copy.model_id
            ORDER BY article."Id";

            INSERT INTO "SearchTexts" ("ArticleId", "TitleRank", "TitleTerms", "AllTerms")
            SELECT
                article."Id",
                model."TitleRank",
                replace(model."TitleTerms", copy.model_number, CAST(copy.number AS text)),
                replace(model."AllTerms", copy.model_number, CAST(copy.number AS text))
            FROM copies AS copy
            JOIN "Articles" AS article ON article."Slug" = 'article-' || copy.number
            JOIN "SearchTexts" AS model ON model."ArticleId" = copy.model_id
            ORDER BY article."Id";
            """;
    }
}
