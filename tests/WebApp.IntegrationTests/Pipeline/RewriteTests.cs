using System.Text;

namespace WebApp.IntegrationTests.Pipeline;

public sealed class RewriteTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("/en/articles/?tag=a", "/en/articles?tag=a")]
    [InlineData("/en///", "/en")]
    [InlineData("///example.test/", "/example.test")]
    [InlineData("/%5Cexample.test/", "/%5Cexample.test")]
    [InlineData("/%09/example.test/", "/%09/example.test")]
    [InlineData("/caf%C3%A9/", "/caf%C3%A9")]
    public async Task A_trailing_slash_is_dropped_without_leaving_the_site(string path, string target)
    {
        var page = await site.NewVisitor().GetAsync("http://localhost" + path);

        Assert.Equal((HttpStatusCode.PermanentRedirect, target), (page.Status, page.Location));
    }

    [Fact]
    public async Task A_post_or_a_long_path_with_a_trailing_slash_gets_the_redirect_that_keeps_a_body()
    {
        var path = '/' + new string('a', 7900);

        var page = await site.NewVisitor().SendAsync(HttpMethod.Post, path + '/', new StringContent("kept"));

        Assert.Equal((HttpStatusCode.PermanentRedirect, path), (page.Status, page.Location));
    }

    [Fact]
    public async Task A_short_link_shows_the_article_in_place()
    {
        var article = await (await site.NewAuthorAsync()).WriteAsync();

        var page = await site.NewVisitor().GetAsync(article.Link("[rel=shortlink]"), ("Accept-Language", "es"));

        Assert.Equal((HttpStatusCode.OK, article.Heading, "es"), (page.Status, page.Heading, page.Language));
        Assert.Equal(HttpStatusCode.NotFound, (await site.NewVisitor().GetAsync("/a/99999999999999999999")).Status);
    }

    [Theory]
    [InlineData("/default.aspx", "/")]
    [InlineData("/posts/caching.aspx", "/en/articles/caching")]
    [InlineData("/blog/2019/04/caching", "/en/articles/caching")]
    public async Task The_sample_files_redirect_old_addresses(string path, string target)
    {
        var page = await site.NewVisitor().GetAsync(path);

        Assert.Equal((HttpStatusCode.MovedPermanently, target), (page.Status, page.Location));
    }

    [Fact]
    public async Task An_imported_rewrite_is_served_in_place() =>
        Assert.Equal("application/atom+xml", (await site.NewVisitor().GetAsync("/atom.xml")).MediaType);

    [Fact]
    public async Task A_rewrite_to_a_protected_page_is_still_protected()
    {
        await using var custom = new Site();
        custom["Rewrite:ApacheFile"] = custom.Folder.Write("rules.conf", "RewriteRule ^/compose$ /en/write [L]");

        Assert.StartsWith("/en/account/login", (await custom.NewVisitor().GetAsync("/compose")).Location);
    }

    [Fact]
    public async Task An_imported_rule_leaves_the_site_only_for_a_host_that_it_names()
    {
        await using var custom = new Site();
        custom["Rewrite:ApacheFile"] = custom.Folder.Write("rules.conf", """
            # Not https://example.test
            RewriteRule ^/old/(.*)$ /$1 [R=302,L]
            RewriteRule ^/go/(.*)$ $1 [R=302,L]
            RewriteRule ^/docs(.*)$ https://docs.example.org$1 [R=302,L]
            """);
        custom["Rewrite:IisFile"] = custom.Folder.Write("rules.xml", """
            <rewrite><rules>
              <rule name="r"><match url="^was/(.*)" /><action type="Redirect" url="{R:1}" /></rule>
            </rules></rewrite>
            """);
        var visitor = custom.NewVisitor();

        Assert.Equal("/en", (await visitor.GetAsync("/old/en")).Location);
        Assert.Equal("https://docs.example.org/a", (await visitor.GetAsync("/docs/a")).Location);
        string[] paths =
        [
            "/old//example.test",
            "/go/https://example.test",
            "/was///example.test",
            "/docs.example.test",
            "/docs@example.test",
        ];
        foreach (var path in paths)
        {
            var page = await visitor.GetAsync(path);
            Assert.Equal((path, HttpStatusCode.BadRequest, null), (path, page.Status, page.Location));
        }
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    public async Task Rule_files_may_have_a_byte_order_mark_and_windows_line_endings(string encoding)
    {
        await using var custom = new Site();
        custom["Rewrite:ApacheFile"] = custom.Folder.Write(
            "rules.conf",
            "<IfModule rewrite>\r\n  # note\r\n\tRewriteRule ^/one$ /en [R=301,L] \r\n \r\n</IfModule>",
            Encoding.GetEncoding(encoding));
        custom["Rewrite:IisFile"] = custom.Folder.Write("web.config", $"""
            <?xml version="1.0" encoding="{encoding}"?>
            <configuration><system.webServer><rewrite><rules>
              <rule name="r"><match url="^two$" /><action type="Redirect" url="/es" /></rule>
            </rules></rewrite></system.webServer></configuration>
            """.ReplaceLineEndings("\r\n"), Encoding.GetEncoding(encoding));

        Assert.Equal("/en", (await custom.NewVisitor().GetAsync("/one")).Location);
        Assert.Equal("/es", (await custom.NewVisitor().GetAsync("/two")).Location);
    }

    [Theory]
    [InlineData("Rewrite:IisFile", "<rewrite><rules>", "not closed")]
    [InlineData("Rewrite:IisFile", "<configuration />", "root element")]
    [InlineData(
        "Rewrite:IisFile",
        """<rewrite><rules><rule name="r"><match url="(" /><action type="None" /></rule></rules></rewrite>""",
        "Invalid pattern")]
    [InlineData("Rewrite:ApacheFile", "RewriteEngine On\nRewriteRul ^/a$ /b", "'2'")]
    [InlineData("Rewrite:ApacheFile", null, "Could not find")]
    public async Task A_bad_file_stops_start_up_with_its_name_and_the_cause(string key, string? text, string cause)
    {
        await using var custom = new Site();
        custom[key] = text is null ? custom.Folder["broken.rules"] : custom.Folder.Write("broken.rules", text);

        var failure = Assert.Throws<SetupException>(() => custom.NewVisitor());

        Assert.StartsWith(key, failure.Message);
        Assert.Contains("broken.rules", failure.Message);
        Assert.Contains(cause, failure.Message);
    }
}
