using WebApp.Articles;
using WebApp.Data;

namespace WebApp.Search;

/// <summary>Lets a feature that knows more about some articles than the index does change their order.</summary>
internal interface ISearchRanking
{
    /// <param name="found">The page as the index ordered it.</param>
    Task<Paged<ArticleSummary>> RankAsync(
        SiteDb db, SearchRequest search, Paged<ArticleSummary> found, CancellationToken cancellation);
}

internal sealed record SearchRequest(string Language, string? Tag, string Words);
