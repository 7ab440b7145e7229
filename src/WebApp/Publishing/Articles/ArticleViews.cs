using System.ComponentModel;
using System.Text.Json.Serialization;
using WebApp.Paging;

namespace WebApp.Articles;

[Description("An article as a list shows it.")]
public sealed record ArticleSummary(
    int Id,
    string Slug,
    string Language,
    string Title,
    string Summary,
    List<string> Tags,
    DateTime PublishedAt,
    [property: JsonPropertyName("draft")] bool IsDraft,
    string AuthorId,
    string AuthorName)
{
    /// <summary>Whether it has an edition in another language. Only a list fills this in.</summary>
    internal bool IsTranslated { get; init; }
}

/// <summary>An article as its own page shows it.</summary>
public sealed record ArticlePage(ArticleSummary About, string Html)
{
    public bool IsTranslated { get; init; }

    /// <summary>The other languages in which it is published.</summary>
    public IReadOnlyList<string> Translations { get; init; } = [];
}

[Description("One page of articles, as the views and the API give it.")]
public sealed record Paged<T>(IReadOnlyList<T> Items, int Page, bool HasMore) : ListPage<T>(Items, Page, HasMore);

public sealed record ArticleList(Paged<ArticleSummary> Articles, string? Tag, string? Query)
{
    /// <summary>What <see cref="Tag"/> is called in each other language.</summary>
    internal Dictionary<string, string?>? TranslatedTags { get; init; }
}
