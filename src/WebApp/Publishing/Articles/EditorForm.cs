using WebApp.Data;

namespace WebApp.Articles;

public sealed class EditorForm : ArticleInput
{
    /// <summary>The version that the form was filled from.</summary>
    public Guid? Version { get; set; }

    /// <summary>Finds the article even if another tab has changed its slug.</summary>
    public int? ArticleId { get; set; }

    /// <summary>The name under which the browser keeps a copy of this form's text until it is saved.</summary>
    public Guid? CopyId { get; set; }

    /// <summary>The article as it is stored. Null for a new one.</summary>
    internal Article? Stored { get; set; }

    /// <summary>The article that this form starts a translation of.</summary>
    internal Article? Translates { get; set; }

    internal static EditorForm From(Article article) => new()
    {
        Stored = article,
        ArticleId = article.Id,
        Slug = article.Slug,
        Title = article.Title,
        Body = article.Body,
        Tags = article.Tags.ToArray(),
        Draft = article.IsDraft,
        Version = article.Version,
    };

    internal static EditorForm ToTranslate(Article original) => new()
    {
        Translates = original,
        Slug = original.Slug,
        Title = original.Title,
        Body = original.Body,
        Tags = original.Tags.ToArray(),
    };
}
