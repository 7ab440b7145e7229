using Microsoft.AspNetCore.OutputCaching;

namespace WebApp.Data;

/// <summary>What features know of the caches: the names to opt in with, and how to say that content changed.</summary>
public sealed partial class PageCache(IOutputCacheStore store)
{
    /// <summary>The output-cache policy for pages that are the same for every visitor.</summary>
    public const string Visitors = nameof(Visitors);

    /// <summary>The response-cache profile for documents that are the same for everyone, signed in or not.</summary>
    public const string PublicMinute = nameof(PublicMinute);

    /// <summary>One tag covers all pages, because a change such as a new display name shows on many.</summary>
    public const string Tag = "content";

    private volatile string _edition = "";

    /// <summary>A token that is replaced on every eviction.</summary>
    public string Edition => _edition;

    /// <summary>Call it after saving. It takes no token: a client that hangs up must not leave stale pages.</summary>
    public ValueTask EvictAsync()
    {
        _edition = Guid.NewGuid().ToString();
        return store.EvictByTagAsync(Tag, CancellationToken.None);
    }
}
