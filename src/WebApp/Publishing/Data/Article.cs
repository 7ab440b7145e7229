using WebApp.Search;

namespace WebApp.Data;

public sealed class Article
{
    public int Id { get; set; }

    /// <summary>The last part of its address. Translations of one article share it.</summary>
    public required string Slug { get; set; }

    /// <summary>True until the article is first published, or its author chooses a slug.</summary>
    public bool SlugFollowsTitle { get; set; }

    public List<FormerSlug> FormerSlugs { get; } = [];

    internal List<OldAddress> OldAddresses { get; } = [];

    public required string Language { get; set; }

    /// <summary>Whether it shares its slug with an edition in another language, or once did.</summary>
    public bool IsTranslated { get; set; }

    public required string AuthorId { get; set; }

    public SiteUser Author { get; set; } = null!;

    public bool IsDraft { get; set; }

    /// <summary>A draft that no reader has seen. Its date still moves, and nobody links to its slug.</summary>
    public bool NeverPublished { get; set; }

    /// <summary>Unpublished by an admin. It stays a draft until an admin says otherwise.</summary>
    public bool IsWithheld { get; set; }

    /// <summary>UTC, like every time here. SQLite cannot order by <see cref="DateTimeOffset"/>.</summary>
    public DateTime PublishedAt { get; set; }

    public DateTime UpdatedAt { get; set; }

    /// <summary>Replaced on every save. An update that names an older one changes no row.</summary>
    public Guid Version { get; set; }

    public TextSource Source { get; set; }

    public string Title { get; set; } = "";

    public string Summary { get; set; } = "";

    /// <summary>
    /// In the author's order, for display. <see cref="TagEntries"/> is the index that finds articles by tag.
    /// </summary>
    public List<string> Tags { get; set; } = [];

    public List<TagEntry> TagEntries { get; } = [];

    internal SearchText? SearchText { get; set; }

    // The two long columns come last, so that SQLite can list articles without reading past them.

    /// <summary>Rendered and made safe when the article is saved.</summary>
    public string Html { get; set; } = "";

    /// <summary>The author's Markdown.</summary>
    public string Body { get; set; } = "";
}
