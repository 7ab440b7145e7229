using Microsoft.EntityFrameworkCore;
using WebApp.Search;

namespace WebApp.Data;

// What SQLite does its own way for articles: full-text search with FTS5, and counting ids.
public sealed partial class SqliteDb
{
    public override IQueryable<Article> Search(string words)
    {
        var query = FullTextQuery(words);
        return from entry in Set<SearchEntry>()
               join article in Articles on entry.ArticleId equals article.Id
               where entry.Match == query
               orderby entry.Place descending
               select article;
    }

    public override Task ReserveArticleIdsAsync(int highest) => Database.ExecuteSqlAsync($"""
        INSERT INTO sqlite_sequence (name, seq)
        SELECT 'Articles', 0 WHERE NOT EXISTS (SELECT 1 FROM sqlite_sequence WHERE name = 'Articles');
        UPDATE sqlite_sequence SET seq = max(seq, {highest}) WHERE name = 'Articles';
        """);

    /// <summary>What to compare <see cref="SearchEntry.Match"/> with, in FTS5's own syntax.</summary>
    internal static string FullTextQuery(string words)
    {
        var terms = SearchTerms.In(words);
        if (terms.Count == 0)
        {
            // An empty phrase matches nothing.
            return AllOf([""]);
        }

        // An article that is found by its title is not found again by its whole text.
        return $"({AllOf(terms)}) NOT ({AllOf(terms.Select(SearchTerms.InTitle))})";
    }

    // A search looks in each part of the index, so it is fastest with only one.
    internal override Task TidySearchIndexAsync() => CompactFullTextIndexesAsync();

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);
        builder.Entity<SearchEntry>(entry =>
        {
            entry.Property(e => e.Place);
            entry.HasNoKey().ToSqlQuery(
                "SELECT rowid AS Place, rowid & 0xFFFFFFFF AS ArticleId, ArticleSearch AS Match FROM ArticleSearch");
        });
    }

    // Quoted, so that FTS5 reads no term as an operator. A term holds no quote of its own.
    private static string AllOf(IEnumerable<string> terms) => string.Join(' ', terms.Select(term => $"\"{term}\""));
}
