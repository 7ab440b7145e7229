using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using SkiaSharp;
using WebApp.Accounts;
using WebApp.Data;
using WebApp.Transfer;

namespace WebApp.IntegrationTests.Transfer;

public sealed class BlogImportTests(Site site) : IClassFixture<Site>, IDisposable
{
    private readonly TempFolder _files = new();
    private readonly string _slug = Unique.Word();

    private string Address => $"/en/articles/{_slug}";

    [Theory]
    [InlineData("permalink: /2020/NAME.html", "/2020/NAME.html")]
    [InlineData("redirect_from: /notes/NAME/", "/notes/NAME/")]
    [InlineData("aliases: [/notes/NAME/]", "/Notes/NAME/index.html")]
    [InlineData("url: /NAME/", "/NAME")]
    [InlineData("url: /NAME/", "/NAME/")]
    [InlineData("url: /NAME.html", "/NAME.html")]
    [InlineData("url: /es/posts/NAME/", "/es/posts/NAME/")]
    [InlineData("aliases: [/a%C3%B1o/NAME]", "/año/NAME")]
    public async Task An_old_address_answers_301_in_one_step(string key, string path)
    {
        _files.Write($"{_slug}.md", Post(key.Replace("NAME", _slug)));
        await ImportAsync();

        var page = await site.NewVisitor().GetAsync(path.Replace("NAME", _slug) + "?from=feed");

        Assert.Equal((HttpStatusCode.MovedPermanently, Address + "?from=feed"), (page.Status, page.Location));
    }

    [Fact]
    public async Task An_old_address_hides_no_page_and_gives_no_draft_away()
    {
        var name = Unique.Word();
        await site.NewAuthorAsync(name);
        _files.Write($"{_slug}.md", Post($"aliases: [/en/articles/, /{name}/]"));
        _files.Write($"{_slug}-draft.md", Post($"draft: true\nurl: /secret/{_slug}"));
        await ImportAsync();
        var visitor = site.NewVisitor();

        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync("/en/articles")).Status);
        Assert.Equal("/en/articles", (await visitor.GetAsync("/en/articles/")).Location);
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync($"/{name}")).Status);
        Assert.Equal($"/{name}", (await visitor.GetAsync($"/{name}/")).Location);
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync($"/secret/{_slug}")).Status);
        Assert.Equal(HttpStatusCode.PermanentRedirect, (await visitor.GetAsync($"/secret/{_slug}/")).Status);
    }

    [Theory]
    [InlineData("")]
    [InlineData("_posts")]
    public async Task A_jekyll_blog_arrives_from_its_root_or_its_posts_folder(string folder)
    {
        _files.Write("_config.yml", "url: https://old.test\nbaseurl: /blog\nx: &x 1\ny: *x\npermalink: pretty");
        _files.Write("README.md", "Not a post.");
        _files.Write($"_posts/2020-01-03-{_slug}.md", Post("categories: Garden pears"));
        _files.Write($"_posts/2020-01-02-{_slug}-links.md", Post("", """
            [a]({{ site.baseurl }}{% post_url 2020-01-03-NAME %}) [b]({% link _posts/2020-01-03-NAME.md %})
            [c](https://old.test/blog/garden/pears/2020/01/03/NAME/) [d][ref] [e](2020-01-03-NAME.md)
            ![Pear]({{ "/assets/pear.png" | relative_url }}) ![Pear]({{ site.baseurl }}/assets/pear.png)

            [ref]: {{ site.url }}/garden/pears/2020/01/03/NAME/
            """.Replace("NAME", _slug)));
        WritePicture("assets/pear.png");

        var output = await ImportAsync(folder);

        Assert.Contains("2 added, 0 updated, 0 unchanged, 0 refused", output);
        var visitor = site.NewVisitor();
        var page = await visitor.GetAsync($"{Address}-links");
        Assert.Equal(["a", "b", "c", "d", "e"], page.Texts($"article p a[href='{Address}']"));
        Assert.Equal(2, page.Texts("article img[src^='/_media/']").Length);
        Assert.Equal(Address, (await visitor.GetAsync($"/blog/garden/pears/2020/01/03/{_slug}/")).Location);
        Assert.Equal(["garden", "pears"], (await StoredAsync(site)).Tags);
        Assert.Contains("2 unchanged", await ImportAsync(folder));
    }

    [Fact]
    public async Task A_jekyll_blog_needs_no_settings_file()
    {
        _files.Write("README.md", "Not a post.");
        _files.Write($"_posts/2020-01-03-{_slug}.md", Post(""));

        Assert.Contains("1 added, 0 updated, 0 unchanged, 0 refused", await ImportAsync());
        Assert.Equal(Address, (await site.NewVisitor().GetAsync($"/2020/01/03/{_slug}.html")).Location);
    }

    [Fact]
    public async Task A_hugo_blog_arrives_with_its_toml_bundles_and_shortcodes()
    {
        _files.Write("hugo.toml", "baseURL = 'https://old.test/'\n[permalinks]\nposts = '/:year/:month/:title/'");
        _files.Write("content/search.md", "+++\ntitle = 'Search'\n+++\n");
        _files.Write($"content/posts/{_slug}-b.md", Post("date: 2020-01-01"));
        _files.Write($"content/posts/{_slug}/index.md", """
            +++
            title = "Tom&rsquo;s shed: NAME"
            date = 2020-01-31T23:30:00-07:00
            tags = ["wood"]
            +++
            [b]({{< ref "posts/NAME-b.md#top" >}}) [c]({{< relref "NAME-b" >}})

            {{< figure src="shed.png" alt="A shed" caption="In May" >}}
            """.Replace("NAME", _slug));
        WritePicture($"content/posts/{_slug}/shed.png");

        Assert.Contains("Did not come across: 1 file skipped.", await ImportAsync());

        var article = await StoredAsync(site);
        Assert.Equal($"Tom’s shed: {_slug}", article.Title);
        Assert.Equal(new DateTime(2020, 2, 1, 6, 30, 0), article.PublishedAt);
        Assert.StartsWith($"[b]({Address}-b#top) [c]({Address}-b)\n\n![A shed](</_media/", article.Body);
        Assert.EndsWith("In May", article.Body);
        Assert.Equal($"{Address}-b", (await site.NewVisitor().GetAsync("/2020/01/title/")).Location);
    }

    [Theory]
    [InlineData("{% highlight ruby linenos %}\n# add\n{% endhighlight %}", "```ruby\n# add\n```")]
    [InlineData("{{< highlight go \"linenos=table\" >}}\na := `b`\n{{< /highlight >}}", "```go\na := `b`\n```")]
    [InlineData("- a\n\n  {% highlight c %}\n  b\n  {% endhighlight %}", "- a\n\n  ```c\n  b\n  ```")]
    [InlineData("{% raw %}\n```\n{{ site.url }}\n```\n{% endraw %}", "```\n{{ site.url }}\n```")]
    [InlineData("a{% comment %}\nprivate\n{% endcomment %}b", "ab")]
    [InlineData("`{{</* figure src=\"a\" */>}}`", "`{{< figure src=\"a\" >}}`")]
    [InlineData("```\n{% post_url x %} ![a](a.png)\n```", "```\n{% post_url x %} ![a](a.png)\n```")]
    public async Task Template_tags_become_markdown(string body, string expected)
    {
        _files.Write($"{_slug}.md", Post("date: 2020-01-01", body));
        Assert.DoesNotContain("Warning", await ImportAsync());
        Assert.Equal(expected, (await StoredAsync(site)).Body);
    }

    [Theory]
    [InlineData("---\ntitle: T\npublished: 2020-02-02\n---\nText.")]
    [InlineData("---\ntitle: T\npubDatetime: 2020-02-02T00:00:00Z\n---\nText.")]
    [InlineData("+++\r\ntitle = 'T'\r\ndate = 2020-02-02\r\n+++\r\nText.")]
    [InlineData("+++\ntitle = 'T'\ndate = 2020-02-02T00:00:00\ndraft = false\n+++\nText.")]
    public void A_date_is_found_under_its_common_keys(string text)
    {
        var file = ArticleFile.Parse("a.md", text);
        Assert.Equal((new DateTime(2020, 2, 2), false), (file.PublishedAt, file.Input.Draft));
    }

    [Fact]
    public async Task The_summary_counts_and_names_what_did_not_come_across()
    {
        _files.Write("blog/a.html", "<p>");
        _files.Write("blog/b.mdx", "Text.");
        _files.Write("blog/dot.svg", "<svg xmlns='http://www.w3.org/2000/svg'/>");
        WritePicture("outside.png");
        _files.Write(
            $"blog/{_slug}.md",
            Post("", "{{< tweet 1 >}} $$a$$ [a](/gone/) ![](dot.svg) ![](../outside.png)"));

        var output = await ImportAsync("blog");

        string[] expected =
        [
            "2 files skipped", "b.mdx", "1 shortcode", "{{< tweet 1 >}}", "1 post with math", "1 dead link", "/gone/",
            "2 missing pictures", "SVG", "../outside.png", "1 post with no date",
        ];
        Assert.All(expected, words => Assert.Contains(words, output));
    }

    [Fact]
    public async Task An_export_keeps_pictures_old_addresses_and_text_under_a_name_that_windows_allows()
    {
        await using Site first = new(), second = new();
        _files.Write("blog/con.md", Post("url: /old/100%25/", "![a](a.png) {% raw %}{{ site.url }}{% endraw %}"));
        WritePicture("blog/a.png");
        await ImportAsync("blog", first);

        await RunAsync<Exporter>(first, exporter => exporter.ExportAsync(_files["out"]));

        Assert.Equal(["_con.en.md"], Directory.GetFiles(_files["out"]).Select(Path.GetFileName));
        Assert.Contains("1 unchanged", await ImportAsync("out", first));
        Assert.DoesNotContain("Warning", await ImportAsync("out", second));
        Assert.Equal((await StoredAsync(first, "con")).Body, (await StoredAsync(second, "con")).Body);
        Assert.Equal("/en/articles/con", (await second.NewVisitor().GetAsync("/old/100%25/")).Location);

        await using var scope = second.Services.CreateAsyncScope();
        var picture = Assert.Single(scope.ServiceProvider.GetRequiredService<SiteDb>().Pictures);
        Assert.Contains(picture.Name, (await StoredAsync(second, "con")).Body);
    }

    [Fact]
    public async Task A_recreated_account_keeps_a_reserved_name_and_a_barred_one_is_not_recreated()
    {
        await using (var scope = site.Services.CreateAsyncScope())
        {
            await scope.ServiceProvider.GetRequiredService<SiteDb>().BarAsync("barred@example.test");
        }

        _files.Write($"{_slug}.md", Post("author: ada@example.test\naccount_name: Ada\naccount_vanity: admin"));
        _files.Write($"{_slug}-b.md", Post("author: barred@example.test\naccount_name: Bo"));

        Assert.Matches(
            "(?s)deleted a suspended account.*1 added, 0 updated, 0 unchanged, 1 refused",
            await ImportAsync());
        Assert.Equal("Ada", (await site.NewVisitor().GetAsync("/admin")).Heading);
    }

    public void Dispose() => _files.Dispose();

    private static string Post(string yaml, string body = "Text.") => $"---\ntitle: Title\n{yaml}\n---\n\n{body}";

    private void WritePicture(string name)
    {
        using var bitmap = new SKBitmap(8, 6);
        bitmap.Erase(SKColors.Green);
        using var png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        File.WriteAllBytes(_files.Write(name, ""), png.ToArray());
    }

    private Task<string> ImportAsync(string folder = "", Site? target = null) =>
        RunAsync<Importer>(target ?? site, importer => importer.ImportAsync(_files[folder]));

    private static async Task<string> RunAsync<T>(Site target, Func<T, Task> run)
    {
        await using var scope = target.Services.CreateAsyncScope();
        await using var output = new StringWriter();
        await run(ActivatorUtilities.CreateInstance<T>(scope.ServiceProvider, new TransferReport(output, output)));
        return output.ToString();
    }

    private async Task<Article> StoredAsync(Site target, string? slug = null)
    {
        slug ??= _slug;
        await using var scope = target.Services.CreateAsyncScope();
        return await scope.ServiceProvider.GetRequiredService<SiteDb>().Articles.SingleAsync(a => a.Slug == slug);
    }
}
