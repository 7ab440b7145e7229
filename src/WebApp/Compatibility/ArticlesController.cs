using WebApp.Data;

namespace WebApp.Articles;

public sealed partial class ArticlesController
{
    [Obsolete(Released.Constructor)]
    public ArticlesController(SiteDb db, ArticlePageQuery pageQuery)
        : this(db, pageQuery, Released.Singleton<ArticleListQuery>(db) ?? new())
    {
    }
}
