using static WebApp.IntegrationTests.Pipeline.Imported.RuleSites;

namespace WebApp.IntegrationTests.Pipeline.Imported;

/// <summary>How the rules of both kinds of file work with the rest of the site.</summary>
public sealed class ImportedRuleTests : IAsyncDisposable
{
    private readonly Site _site = new();

    public ValueTask DisposeAsync() => _site.DisposeAsync();

    [Fact]
    public async Task A_rewrite_reaches_a_download()
    {
        _site.WithRules(".htaccess", "RewriteRule ^files/(.+)$ downloads/$1 [L]");
        _site.WithIisRules(IisRule("^papers/(.+)$", "Rewrite", "downloads/{R:1}"));

        foreach (var folder in new[] { "files", "papers" })
        {
            var file = await _site.NewVisitor().GetAsync($"/{folder}/pipeline-order.txt");
            Assert.StartsWith("The order of an ASP.NET Core pipeline", file.Body);
        }
    }

    [Fact]
    public async Task A_refused_download_is_not_served_under_another_spelling()
    {
        _site.WithRules(".htaccess", @"RewriteRule ^downloads/pipeline-order\.txt$ - [F]");

        Assert.Equal("403", await _site.AnswerAsync("/downloads//pipeline-order.txt"));
        Assert.Equal("404", await _site.AnswerAsync("/Downloads/pipeline-order.txt"));
        Assert.Equal("200", await _site.AnswerAsync("/downloads/"));
    }

    [Fact]
    public async Task An_address_with_a_trailing_slash_can_be_rewritten_to_a_short_link()
    {
        _site.WithRules(".htaccess", @"RewriteRule ^node/(\w+)/$ /a/$1 [L]");
        _site.WithIisRules(IisRule(@"^entry/(\w+)/$", "Rewrite", "/a/{R:1}"));
        var article = await (await _site.NewAuthorAsync()).WriteAsync();
        var id = article.Link("[rel=shortlink]").Split('/')[^1];

        foreach (var folder in new[] { "node", "entry" })
        {
            var page = await _site.NewVisitor().GetAsync($"/{folder}/{id}/");
            Assert.Equal(HttpStatusCode.OK, page.Status);
            Assert.Equal(article.Heading, page.Heading);
        }
    }

    [Fact]
    public async Task A_trace_names_the_rule_that_fired()
    {
        await using var site = new Site { Environment = "Development" };
        site.WithRules(".htaccess", "\nRewriteRule ^old/one$ /es [R=301,L]");
        site.WithIisRules(IisRule("^old/two$", "Redirect", "/es"));

        Assert.Contains(".htaccess:2 matched: RewriteRule", await TraceAsync(site, "/old/one"));
        Assert.Contains("web.config:1 matched", await TraceAsync(site, "/old/two"));
        Assert.DoesNotContain(".htaccess", await TraceAsync(site, "/old/two"));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Rewrite_check_lists_the_rules_and_tries_each_address()
    {
        _site.WithRules(".htaccess", "RewriteRule ^old/(.*) /en/$1 [R=301,L]\nRewriteRule . /app.php [L]");
        _site.WithIisRules(IisRule("^was/here$", "Rewrite", "/es"));

        var result = await _site.RunCommandAsync("rewrite", "check", "/old/about", "/was/here", "/en");

        Assert.Equal(0, result.ExitCode);
        Assert.Contains("line 1: in force: RewriteRule ^old/", result.Output);
        Assert.Contains("line 2: left out: RewriteRule . /app.php", result.Output);
        Assert.Contains("2 in force, 1 left out.", result.Output);
        Assert.Matches(@"\.htaccess:1 matched: .*\s+=> 301 https://example\.test/en/about", result.Output);
        Assert.Matches(@"web\.config:1 matched: .*\s+=> rewritten to /es", result.Output);
        Assert.Matches(@"/en\s+=> goes on to the site unchanged", result.Output);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Rewrite_check_fails_in_one_line_for_a_malformed_file()
    {
        _site.WithRules(".htaccess", "\nRewriteRule ^alone$");

        var result = await _site.RunCommandAsync("rewrite", "check");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("Line '2'", Assert.Single(result.Output.Trim().Split('\n')));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Rewrite_check_fails_in_one_line_for_what_is_not_an_address()
    {
        var result = await _site.RunCommandAsync("rewrite", "check", "about");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("'about' is not an address.", Assert.Single(result.Output.Trim().Split('\n')));
    }

    private static async Task<string> TraceAsync(Site site, string path)
    {
        var visitor = site.NewVisitor();
        var page = await visitor.GetAsync(path);
        return (await visitor.GetAsync($"/_pipeline/api/traces/{page.Header("Pipeline-Trace")}")).Body;
    }
}
