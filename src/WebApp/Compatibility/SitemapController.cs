using Microsoft.Extensions.Options;
using WebApp.Data;

namespace WebApp.Feeds;

public sealed partial class SitemapController
{
    [Obsolete(Released.Constructor)]
    public SitemapController(SiteDb db, IOptions<SiteOptions> site)
        : this(db, site, Released.Singleton<IOptions<SitemapOptions>>(db) ?? Options.Create(new SitemapOptions()))
    {
    }
}
