namespace WebApp.IntegrationTests;

public sealed class CrawlTests
{
    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("", false)]
    [InlineData("/base", true)]
    public async Task A_crawl_of_both_languages_finds_no_broken_link(string pathBase, bool signedIn)
    {
        await using var site = new Site { ["PathBase"] = pathBase, ["Demo:Enabled"] = "false" };
        var author = await site.NewAuthorAsync("crawled", "http://localhost" + pathBase);
        var article = await author.WriteAsync(tags: "c#, a&b, año");
        var crawler = signedIn ? author : site.NewVisitor();
        var queue = new Queue<Uri>([new Uri($"http://localhost{pathBase}/en")]);
        var seen = queue.ToHashSet();

        while (queue.TryDequeue(out var url))
        {
            var page = await crawler.OpenAsync(url.AbsoluteUri);
            Assert.True(page.Status == HttpStatusCode.OK, $"{url} gave {page.Status}");
            Assert.StartsWith(pathBase + "/", page.Path);

            var links = page.MediaType == "text/html" ? page.Html.QuerySelectorAll("[href], [src]").ToList() : [];
            var targets = links.Select(link => link.GetAttribute("href") ?? link.GetAttribute("src"));
            foreach (var link in targets.Select(target => new Uri(page.Url, target)))
            {
                if (link.Host == "localhost" && seen.Add(link))
                {
                    queue.Enqueue(link);
                }
            }

            Assert.True(seen.Count < 2000, $"The links never end: {url}");
        }

        Assert.Contains(new Uri($"http://localhost{pathBase}/es/articles/{article.Slug}"), seen);
    }
}
