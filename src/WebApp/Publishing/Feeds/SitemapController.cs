using System.Xml.Linq;
using Microsoft.AspNetCore.Mvc;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Options;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Localization;

namespace WebApp.Feeds;

[ResponseCache(CacheProfileName = PageCache.PublicMinute)]
[method: ActivatorUtilitiesConstructor]
public sealed partial class SitemapController(SiteDb db, IOptions<SiteOptions> site, IOptions<SitemapOptions> sitemap)
    : ControllerBase
{
    /// <summary>
    /// A site with more article ids than this gets an index of several sitemaps, because one may hold
    /// only 50,000 addresses.
    /// </summary>
    private const int IdsPerSitemap = 10_000;

    private static readonly XNamespace Sitemap = "http://www.sitemaps.org/schemas/sitemap/0.9";

    [HttpGet("/robots.txt")]
    public ContentResult Robots()
    {
        var sitemapUrl = site.Value.AbsoluteUrl(Request, "/sitemap.xml");

        // Content is always text. A returned string would be sent as JSON to whoever asks for that,
        // and cached so for everyone.
        return Content($"User-agent: *\nAllow: /\nSitemap: {sitemapUrl}\n");
    }

    [HttpGet("/sitemap.xml")]
    public async Task<IActionResult> Index(CancellationToken cancellation)
    {
        var highestId = await db.Articles.MaxAsync(article => (int?)article.Id, cancellation) ?? 0;
        var lastPart = highestId / IdsPerSitemap;
        if (lastPart == 0)
        {
            return await Part(0, cancellation);
        }

        var index = new XElement(Sitemap + "sitemapindex");
        for (var part = 0; part <= lastPart; part++)
        {
            index.Add(Entry("sitemap", $"/sitemap_{part}.xml"));
        }

        return this.Xml(index, "application/xml");
    }

    [HttpGet("/sitemap_{part:range(0,100000)}.xml")]
    public async Task<IActionResult> Part(int part, CancellationToken cancellation)
    {
        var firstId = part * IdsPerSitemap;
        var articles = await db.Articles
            .Published()
            .Where(article => article.Id >= firstId && article.Id < firstId + IdsPerSitemap)
            .Select(article => new { article.Slug, article.Language, article.UpdatedAt })
            .ToListAsync(cancellation);

        var urls = new XElement(Sitemap + "urlset");
        if (part == 0)
        {
            foreach (var language in Cultures.Languages)
            {
                urls.Add(sitemap.Value.Pages.Select(page => Entry("url", $"/{language}{page}")));
            }
        }

        foreach (var article in articles)
        {
            var entry = Entry("url", $"/{article.Language}/articles/{article.Slug}");
            entry.Add(new XElement(Sitemap + "lastmod", article.UpdatedAt));
            urls.Add(entry);
        }

        return this.Xml(urls, "application/xml");
    }

    private XElement Entry(string element, string path) =>
        new(Sitemap + element, new XElement(Sitemap + "loc", site.Value.AbsoluteUrl(Request, path)));
}
