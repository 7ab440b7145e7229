using Microsoft.Extensions.Logging.Abstractions;
using static Throughline.Rewrite.Tests.Support.TinyApp;

namespace Throughline.Rewrite.Tests;

/// <summary>Rules that stay in force, although their owner should hear about them.</summary>
public sealed class WarningTests : IAsyncDisposable
{
    private readonly TinyApp _app = new()
    {
        Options = new() { ApacheFile = ".htaccess", Languages = ["en", "es"], DropsTrailingSlash = true },
    };

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    [Theory]
    [InlineData("RewriteRule ^$ /ca/ [R=301,L]", "/", "301 /ca/", "It sends / to /ca,")]
    [InlineData("RewriteRule ^en$ /en/index.php [L]", "/en", "404", "It sends / to /en/index.php,")]
    [InlineData("RewriteRule ^robots.txt$ /papers/absent.txt [L]", "/robots.txt", "404", "It sends /robots.txt to")]
    [InlineData("Redirect gone /sitemap.xml", "/sitemap.xml", "410", "/sitemap.xml gets 410.")]
    public async Task A_rule_that_loses_an_entry_page_is_named(string rule, string path, string answer, string cause)
    {
        _app.WithRules(".htaccess", "\n" + rule);

        Assert.Equal(answer, await _app.AnswerAsync(path));
        var warning = Assert.Single(_app.Warnings);
        Assert.StartsWith($"{_app.Folder[".htaccess"]}:2: in force: {rule}.", warning);
        Assert.Contains(cause, warning);
    }

    [Fact]
    public async Task Each_such_rule_of_a_web_config_is_named()
    {
        _app.Options = null;
        _app.WithIisRules(
            IisRule("robots.txt", "Rewrite", "robots.aspx") + "\n" + IisRule("sitemap.xml", "Rewrite", "map.aspx"));

        Assert.Equal("404", await _app.AnswerAsync("/robots.txt"));
        Assert.Collection(
            _app.Warnings,
            warning => Assert.Matches("web.config:1: .* sends /robots.txt to /robots.aspx", warning),
            warning => Assert.Matches("web.config:2: .* sends /sitemap.xml to /map.aspx", warning));
    }

    [Theory]
    [InlineData("RewriteRule ^$ /es/ [R,L]")]
    [InlineData("RewriteRule ^$ https://other.example.org/ca/ [R,L]")]
    [InlineData("RewriteRule ^robots.txt$ /favicon.svg [L]")]
    [InlineData("RewriteRule ^sitemap.xml$ /en/feed.xml [L]")]
    public async Task A_rule_that_leads_somewhere_gets_no_warning(string rule)
    {
        _app.WithRules(".htaccess", rule);

        Assert.Equal("200", await _app.AnswerAsync("/en"));
        Assert.Empty(_app.Warnings);
    }

    [Fact]
    public async Task Rules_with_no_RewriteEngine_line_run_with_one_warning_in_the_log_and_the_report()
    {
        _app.Folder.Write(".htaccess", "\nRewriteRule ^post/(.*)$ /en/$1 [R=301,L]\nRewriteRule ^was$ /en [R,L]");
        using var report = new StringWriter();

        new RuleFiles(_app.Options!, _app.Environment, NullLogger.Instance).WriteReport(report, []);

        Assert.Equal("301 /en/x", await _app.AnswerAsync("/post/x"));
        Assert.Matches("htaccess:2: in force: .* no \"RewriteEngine On\"", Assert.Single(_app.Warnings));
        Assert.Matches(@"line 2: in force: .*\s+Warning: The file has no", report.ToString());
    }
}
