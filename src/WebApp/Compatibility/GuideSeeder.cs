using WebApp.Articles;
using WebApp.Data;

namespace WebApp.Guide;

public sealed partial class GuideSeeder
{
    [Obsolete(Released.Constructor)]
    public GuideSeeder(SiteDb db, ArticleWriter writer, PageCache pages, TimeProvider time, ILogger<GuideSeeder> logger)
        : this(db, writer, pages, time, Released.Singleton<IConfiguration>(db) ?? new ConfigurationManager(), logger)
    {
    }
}
