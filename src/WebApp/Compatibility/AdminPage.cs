using WebApp.Articles;

namespace WebApp.Admin;

/// <summary>A released name, kept for code that uses it. The admin page's model is <see cref="AdminLists"/>.</summary>
[Obsolete("Use AdminLists.")]
public sealed record AdminPage(Paged<AuthorRow> Authors, Paged<ArticleRow> Articles, string? Query);
