using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Storage.ValueConversion;

namespace WebApp.Data;

public sealed class SiteDb(DbContextOptions<SiteDb> options) : IdentityDbContext<SiteUser>(options)
{
    public DbSet<Article> Articles => Set<Article>();

    public DbSet<TagEntry> TagEntries => Set<TagEntry>();

    /// <summary>The articles that hold all the words, most recently added first.</summary>
    public IQueryable<Article> Search(string words)
    {
        // Each word is quoted, so that FTS5 reads nothing a visitor types as an operator.
        var query = string.Join(' ', words.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => $"\"{word.Replace("\"", "\"\"")}\""));
        return from entry in Set<SearchEntry>()
               join article in Articles on entry.ArticleId equals article.Id
               where entry.Match == query
               orderby entry.ArticleId descending
               select article;
    }

    protected override void ConfigureConventions(ModelConfigurationBuilder configurationBuilder) =>
        configurationBuilder.Properties<DateTime>().HaveConversion<UtcConverter>();

    protected override void OnModelCreating(ModelBuilder builder)
    {
        base.OnModelCreating(builder);

        builder.Entity<SiteUser>().HasIndex(user => user.NormalizedVanityUrl).IsUnique();

        builder.Entity<Article>(article =>
        {
            article.Property(a => a.Version).IsConcurrencyToken();
            article.HasIndex(a => new { a.Slug, a.Language }).IsUnique();
            article.HasIndex(a => a.Slug).IsUnique().HasFilter("NOT \"IsTranslated\"");
            article.HasIndex(a => new { a.PublishedAt, a.Id });
            article.HasIndex(a => new { a.AuthorId, a.PublishedAt, a.Id });
        });

        builder.Entity<TagEntry>(entry =>
        {
            entry.HasKey(e => new { e.ArticleId, e.Tag });
            entry.HasIndex(e => new { e.Tag, e.PublishedAt, e.ArticleId });
        });

        builder.Entity<SearchEntry>(entry =>
        {
            entry.HasNoKey().ToView("ArticleSearch");
            entry.Property(e => e.ArticleId).HasColumnName("rowid");
            entry.Property(e => e.Match).HasColumnName("ArticleSearch");
        });
    }

    /// <summary>SQLite stores a time as text, and forgets that it was UTC.</summary>
    private sealed class UtcConverter() : ValueConverter<DateTime, DateTime>(time => time, time => DateTime.SpecifyKind(time, DateTimeKind.Utc));
}
