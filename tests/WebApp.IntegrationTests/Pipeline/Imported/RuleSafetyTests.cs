using static WebApp.IntegrationTests.Pipeline.Imported.RuleSites;

namespace WebApp.IntegrationTests.Pipeline.Imported;

/// <summary>No imported rule takes the site down, and none is dropped without a word.</summary>
public sealed class RuleSafetyTests : IAsyncDisposable
{
    private const string ApacheRedirect = "RewriteRule ^was/here$ /es [R=301,L]\n";

    private static readonly string IisRedirect = IisRule("^was/here$", "Redirect", "/es") + "\n";

    private readonly Site _site = new();

    public ValueTask DisposeAsync() => _site.DisposeAsync();

    [Theory]
    [InlineData("RewriteCond %{REQUEST_FILENAME} !-f\nRewriteRule ^(.*)$ app.php?path=$1 [QSA,L]", "front controller")]
    [InlineData("RewriteCond %{REQUEST_FILENAME} !-d\nRewriteRule ^ /index.html [L]", "fallback")]
    [InlineData("RewriteCond %{REQUEST_URI} !/$\nRewriteRule (.*) /$1/ [R=301,L]", "for ever")]
    [InlineData("\nRewriteRule ^en$ / [R=302,L]", "for ever. The site itself drops a trailing slash, and sends /")]
    [InlineData("RewriteRule ^ - [E=SEEN:1]\nRewriteRule ^en$ / [L]", "for ever")]
    [InlineData("\nRewriteRule ^api/(.*) http://backend.test/$1 [P]", "[P] is not supported. Do that in middleware")]
    [InlineData("\nAlias /icons /srv/icons", "Put them in Downloads, and rewrite to /downloads/.")]
    [InlineData("\nRequire ip 192.0.2.1", "not enforced here. Use [Authorize]")]
    [InlineData("<Files secret.txt>\nDeny from all\n</Files>", "not enforced here. Use [Authorize]")]
    public async Task An_Apache_rule_is_left_out_with_a_warning_and_the_rest_works(string lines, string cause)
    {
        _site.WithRules(".htaccess", ApacheRedirect + lines);

        await AssertLeftOutAsync(".htaccess", line: 3, cause);
    }

    [Theory]
    [InlineData(".*", "Rewrite", "/", "fallback does. Delete it")]
    [InlineData("^(.*)$", "Rewrite", "app.php/{R:1}", "front controller")]
    [InlineData("^(.*[^/])$", "Redirect", "/{R:1}/", "for ever")]
    [InlineData("^api/(.*)", "Rewrite", "http://backend.test/{R:1}", "no proxy")]
    public async Task An_IIS_rule_is_left_out_with_a_warning_and_the_rest_works(
        string pattern, string action, string target, string cause)
    {
        _site.WithIisRules(IisRedirect + IisRule(pattern, action, target));

        await AssertLeftOutAsync("web.config", line: 2, cause);
    }

    [Fact]
    public async Task A_restriction_in_web_config_gets_a_warning()
    {
        _site.WithRules("web.config", $"""
            <configuration><system.webServer><rewrite><rules>{IisRedirect}</rules></rewrite>
            <security><ipSecurity allowUnlisted="false" /></security></system.webServer></configuration>
            """);

        await AssertLeftOutAsync("web.config", line: 3, "restricts access");
    }

    [Fact]
    public async Task A_loop_that_only_a_header_causes_is_passed_over_with_one_warning()
    {
        _site.WithRules(".htaccess", "RewriteCond %{HTTP:X-Old} =yes\nRewriteRule ^(.*[^/])$ /$1/ [R=301,L]");

        Assert.Equal("200", await _site.AnswerAsync("/en", ("X-Old", "yes")));
        Assert.Equal("200", await _site.AnswerAsync("/es", ("X-Old", "yes")));
        Assert.Contains("would loop", Assert.Single(_site.RuleWarnings()));
    }

    [Theory]
    [InlineData(".htaccess", "RewriteEngine On\n<IfModule mod_rewrite.c>", "Line '2'")]
    [InlineData(".htaccess", "\n\nRewriteRule ^alone$", "Line '3'")]
    [InlineData("web.config", "<configuration>\n<rewrite></configuration>", "Line 2")]
    public void A_malformed_file_stops_start_up_in_one_line(string file, string text, string line)
    {
        _site.WithRules(file, text);

        var failure = Assert.Throws<SetupException>(() => _site.NewVisitor());

        Assert.Contains(_site.Folder[file], failure.Message);
        Assert.Contains(line, failure.Message, StringComparison.OrdinalIgnoreCase);
        Assert.DoesNotContain('\n', failure.Message);
    }

    private async Task AssertLeftOutAsync(string file, int line, string cause)
    {
        Assert.Equal("301 /es", await _site.AnswerAsync("/was/here"));
        Assert.Equal("200", await _site.AnswerAsync("/en"));
        Assert.Equal("200", await _site.AnswerAsync("/health/live"));

        var warning = Assert.Single(_site.RuleWarnings());
        Assert.StartsWith($"{_site.Folder[file]}:{line}: left out: ", warning);
        Assert.Contains(cause, warning);
    }
}
