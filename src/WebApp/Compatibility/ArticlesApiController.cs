using WebApp.Articles;
using WebApp.Data;

namespace WebApp.Api;

public sealed partial class ArticlesApiController
{
    [Obsolete(Released.Constructor)]
    public ArticlesApiController(SiteDb db, ArticleWriter writer)
        : this(db, writer, Released.Singleton<ArticleListQuery>(db) ?? new())
    {
    }
}
