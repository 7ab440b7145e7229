using Microsoft.EntityFrameworkCore;

namespace WebApp.Data;

// The tables that Publishing adds to the context in Core/Data.
public abstract partial class SiteDb
{
    public DbSet<Article> Articles => Set<Article>();

    public DbSet<TagEntry> TagEntries => Set<TagEntry>();

    public DbSet<FormerSlug> FormerSlugs => Set<FormerSlug>();

    internal DbSet<OldAddress> OldAddresses => Set<OldAddress>();

    public DbSet<FormReceipt> FormReceipts => Set<FormReceipt>();

    /// <summary>
    /// The articles that hold all the words. Those with all of them in the title come first, shorter titles
    /// before longer. Among equals, the most recently added comes first.
    /// </summary>
    public abstract IQueryable<Article> Search(string words);

    /// <summary>Makes new articles count on from this id. Call it before inserting any with their own.</summary>
    public abstract Task ReserveArticleIdsAsync(int highest);
}
