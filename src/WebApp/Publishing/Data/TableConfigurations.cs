using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;
using WebApp.Search;

namespace WebApp.Data;

// The keys and indexes of Publishing's tables. SiteDb finds these classes by their interface.

internal sealed class ArticleConfiguration : IEntityTypeConfiguration<Article>
{
    public void Configure(EntityTypeBuilder<Article> builder)
    {
        builder.Property(a => a.Version).IsConcurrencyToken();
        builder.HasIndex(a => new { a.Slug, a.Language }).IsUnique();
        builder.HasIndex(a => a.Slug).IsUnique().HasFilter("NOT \"IsTranslated\"");
        builder.HasIndex(a => new { a.PublishedAt, a.Id });
        builder.HasIndex(a => new { a.AuthorId, a.PublishedAt, a.Id });
    }
}

internal sealed class FormerSlugConfiguration : IEntityTypeConfiguration<FormerSlug>
{
    public void Configure(EntityTypeBuilder<FormerSlug> builder)
    {
        builder.HasKey(f => new { f.ArticleId, f.Slug });
        builder.HasIndex(f => f.Slug);
    }
}

internal sealed class OldAddressConfiguration : IEntityTypeConfiguration<OldAddress>
{
    public void Configure(EntityTypeBuilder<OldAddress> builder)
    {
        builder.ToTable("OldAddresses").HasKey(a => new { a.ArticleId, a.Path });
        builder.HasOne(a => a.Article).WithMany(a => a.OldAddresses);
        builder.HasIndex(a => a.Path);
    }
}

internal sealed class FormReceiptConfiguration : IEntityTypeConfiguration<FormReceipt>
{
    public void Configure(EntityTypeBuilder<FormReceipt> builder)
    {
        builder.HasOne(r => r.Article).WithMany().OnDelete(DeleteBehavior.SetNull);
        builder.HasIndex(r => r.SavedAt);
    }
}

internal sealed class SearchTextConfiguration : IEntityTypeConfiguration<SearchText>
{
    public void Configure(EntityTypeBuilder<SearchText> builder)
    {
        builder.ToTable("SearchTexts").HasKey(t => t.ArticleId);
        builder.HasOne<Article>().WithOne(a => a.SearchText).HasForeignKey<SearchText>(t => t.ArticleId);
    }
}

internal sealed class TagEntryConfiguration : IEntityTypeConfiguration<TagEntry>
{
    public void Configure(EntityTypeBuilder<TagEntry> builder)
    {
        builder.HasKey(e => new { e.ArticleId, e.Tag });
        builder.HasIndex(e => new { e.Tag, e.PublishedAt, e.ArticleId });
    }
}
