using System.Xml.Linq;

namespace WebApp.IntegrationTests.Feeds;

public sealed class FeedTests
{
    private static readonly XNamespace Atom = "http://www.w3.org/2005/Atom";
    private static readonly XNamespace Sitemap = "http://www.sitemaps.org/schemas/sitemap/0.9";

    [Fact]
    public async Task No_stored_text_breaks_the_feed()
    {
        await using var site = new Site();
        var author = await site.NewAuthorAsync();
        await author.WriteAsync("A & B <c> ]]> 😀", "Entities: &#1; &#xFFFF; &#xD800; ]]>", "<&>");

        var feed = await site.NewVisitor().GetAsync("/en/feed.xml");
        var entry = XDocument.Parse(feed.Body).Descendants(Atom + "entry").First();

        Assert.Equal("A & B <c> ]]> 😀", entry.Element(Atom + "title")!.Value);
        Assert.Equal("http://localhost/en/articles/a-b-c", entry.Element(Atom + "link")!.Attribute("href")!.Value);
        Assert.EndsWith("Z", entry.Element(Atom + "published")!.Value);
    }

    [Fact]
    public async Task Links_in_an_entry_are_absolute_and_its_id_is_the_short_link()
    {
        await using var site = new Site { ["Site:PublicUrl"] = "https://example.test/blog" };
        var body = "[a](/en/about?x=1&y=2) [b](other) [c](#part) ![d](../d.png) [e](//e.test/) [f](mailto:f@f.test)";
        await (await site.NewAuthorAsync()).WriteAsync("Links", body);

        var feed = XDocument.Parse((await site.NewVisitor().GetAsync("/en/feed.xml")).Body);
        var entry = feed.Descendants(Atom + "entry").First();
        var content = new AngleSharp.Html.Parser.HtmlParser().ParseDocument(entry.Element(Atom + "content")!.Value);

        string[] expected =
        [
            "https://example.test/blog/en/about?x=1&y=2",
            "https://example.test/blog/en/articles/other",
            "https://example.test/blog/en/articles/links#part",
            "https://example.test/blog/en/d.png",
            "https://e.test/",
            "mailto:f@f.test",
        ];
        var links = content.QuerySelectorAll("a, img");
        Assert.Equal(expected, links.Select(link => link.GetAttribute("href") ?? link.GetAttribute("src")));
        Assert.Matches("^https://example.test/blog/a/[0-9]+$", entry.Element(Atom + "id")!.Value);
    }

    [Fact]
    public async Task The_sitemap_lists_published_articles_and_robots_txt_points_to_it()
    {
        await using var site = new Site();
        var author = await site.NewAuthorAsync();
        await author.WriteAsync("Finished");
        await author.WriteAsync("Unfinished", draft: true);

        var addresses = await AddressesAsync(site, "/sitemap.xml");

        Assert.Contains("http://localhost/en/articles/finished", addresses);
        Assert.DoesNotContain("http://localhost/en/articles/unfinished", addresses);
        var robots = await site.NewVisitor().GetAsync("/robots.txt", ("Accept", "application/json"));
        Assert.EndsWith("\nSitemap: http://localhost/sitemap.xml\n", robots.Body);
    }

    [Fact]
    public async Task A_large_site_gets_an_index_of_sitemaps()
    {
        await using var site = new Site();
        await (await site.NewAuthorAsync()).WriteAsync("Far along");
        await site.ExecuteSqlAsync("""DELETE FROM "FormReceipts" """);
        await site.ExecuteSqlAsync("""UPDATE "Articles" SET "Id" = 10001 WHERE "Slug" = 'far-along'""");

        var parts = await AddressesAsync(site, "/sitemap.xml");

        Assert.Equal(2, parts.Length);
        Assert.Equal(["http://localhost/en/articles/far-along"], await AddressesAsync(site, parts[1]));
    }

    private static async Task<string[]> AddressesAsync(Site site, string url) =>
        [.. XDocument.Parse((await site.NewVisitor().GetAsync(url)).Body)
            .Descendants(Sitemap + "loc")
            .Select(loc => loc.Value)];
}
