using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace WebApp.ReadingList;

/// <summary>A row of <see cref="DatabaseCache"/>, such as one visitor's session.</summary>
internal sealed class CacheEntry
{
    public required string Key { get; set; }

    public required byte[] Value { get; set; }

    /// <summary>When it ends unless it is used again. Null if it never does.</summary>
    public DateTime? ExpiresAt { get; set; }

    /// <summary>How long it lasts after each use.</summary>
    public TimeSpan? SlidingExpiration { get; set; }

    /// <summary>When it ends however often it is used.</summary>
    public DateTime? AbsoluteExpiration { get; set; }

    public DateTime? ExpiryIfUsedAt(DateTime now)
    {
        var slidingEnd = now + SlidingExpiration;
        var absoluteComesFirst = slidingEnd is null || AbsoluteExpiration < slidingEnd;
        return absoluteComesFirst ? AbsoluteExpiration : slidingEnd;
    }
}

internal sealed class CacheEntryConfiguration : IEntityTypeConfiguration<CacheEntry>
{
    public void Configure(EntityTypeBuilder<CacheEntry> builder)
    {
        builder.ToTable("CacheEntries");
        builder.HasKey(entry => entry.Key);
        builder.HasIndex(entry => entry.ExpiresAt);
    }
}
