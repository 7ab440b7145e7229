using System.ComponentModel;
using System.Security.Cryptography;
using System.Text;
using Microsoft.Net.Http.Headers;
using WebApp.Data;

namespace WebApp.Api;

[Description("An article as the API sends it.")]
public sealed record ArticleResource(
    int Id,
    string Slug,
    string Language,
    string Title,
    string Summary,
    [property: Description("The author's Markdown.")] string Body,
    [property: Description("The body, rendered and safe to embed.")] string Html,
    List<string> Tags,
    bool Draft,
    DateTime PublishedAt,
    DateTime UpdatedAt,
    string AuthorId,
    string AuthorName)
{
    public static ArticleResource From(Article a) => new(
        a.Id,
        a.Slug,
        a.Language,
        a.Title,
        a.Summary,
        a.Body,
        a.Html,
        a.Tags,
        a.IsDraft,
        a.PublishedAt,
        a.UpdatedAt,
        a.AuthorId,
        a.Author.DisplayName);

    /// <summary>The ETag. It changes when the resource does: with each save, and with the author's name.</summary>
    public static EntityTagHeaderValue TagOf(Article article)
    {
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes(article.Version + article.Author.DisplayName));
        return new EntityTagHeaderValue($"\"{Convert.ToHexStringLower(hash, 0, 12)}\"");
    }
}
