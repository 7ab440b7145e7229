using System.Collections.Frozen;
using WebApp.Data;
using WebApp.Guide;

namespace WebApp.Transfer;

/// <summary>The guide comes with the program, which rewrites it on every start. It is neither exported nor imported over.</summary>
public static class GuideChapters
{
    private static readonly FrozenSet<string> Slugs = GuideArticle.All.Select(chapter => chapter.Slug).ToFrozenSet();

    public static bool IsGuideChapter(this Article article) => article.AuthorId == SiteUser.HouseId && Slugs.Contains(article.Slug);
}
