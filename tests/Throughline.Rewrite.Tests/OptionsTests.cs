namespace Throughline.Rewrite.Tests;

/// <summary>The rules assume nothing about an app that its options do not say.</summary>
public sealed class OptionsTests : IAsyncDisposable
{
    private const string AddSlash = "RewriteCond %{REQUEST_URI} !/$\nRewriteRule (.*) /$1/ [R=301,L]";

    private readonly TinyApp _app = new();

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    [Fact]
    public async Task A_rule_may_add_a_trailing_slash()
    {
        _app.WithRules(".htaccess", AddSlash);

        Assert.Equal("301 /en/", await _app.AnswerAsync("/en"));
        Assert.Equal("200", await _app.AnswerAsync("/en/"));
        Assert.Empty(_app.Warnings);
    }

    [Fact]
    public async Task That_rule_is_left_out_of_an_app_that_drops_the_slash()
    {
        _app.WithRules(".htaccess", AddSlash);
        _app.Options = new() { ApacheFile = ".htaccess", DropsTrailingSlash = true };

        Assert.Equal("200", await _app.AnswerAsync("/en"));
        Assert.Contains("for ever. The site itself drops a trailing slash. Delete", Assert.Single(_app.Warnings));
    }

    [Theory]
    [InlineData(false, "302 /")]
    [InlineData(true, "200")]
    public async Task A_redirect_to_the_root_loops_only_if_the_root_leads_back(bool hasLanguages, string answer)
    {
        _app.WithRules(".htaccess", "RewriteRule ^en$ / [R,L]");
        _app.Options = new() { ApacheFile = ".htaccess", Languages = hasLanguages ? ["en"] : [] };

        Assert.Equal(answer, await _app.AnswerAsync("/en"));
    }

    [Theory]
    [InlineData("/es", "200")]
    [InlineData("/other", "404")]
    public async Task The_root_may_be_rewritten_to_one_of_the_apps_own_paths(string ownPath, string answer)
    {
        _app.WithRules(".htaccess", "RewriteRule ^$ /es [L]");
        _app.Options = new() { ApacheFile = ".htaccess", OwnPaths = [ownPath] };

        Assert.Equal(answer, await _app.AnswerAsync("/"));
    }

    [Fact]
    public async Task A_front_controller_is_left_out()
    {
        _app.WithRules(".htaccess", "RewriteCond %{REQUEST_FILENAME} !-f\nRewriteRule . /index.php [L]");

        Assert.Equal("200", await _app.AnswerAsync("/en"));
        Assert.Contains("front controller", Assert.Single(_app.Warnings));
    }

    [Theory]
    [InlineData("/favicon.svg", "302 /file")]
    [InlineData("/papers/paper.txt", "302 /file")]
    [InlineData("/css", "302 /folder")]
    [InlineData("/papers/absent.txt", "404")]
    public async Task Apache_finds_files_in_wwwroot_and_in_a_browsable_folder(string path, string answer)
    {
        _app.WithRules(".htaccess", """
            RewriteCond %{DOCUMENT_ROOT}/$1 -f
            RewriteRule ^has/(.+) /file [R,L]
            RewriteCond %{DOCUMENT_ROOT}/$1 -d
            RewriteRule ^has/(.+) /folder [R,L]
            """);

        Assert.Equal(answer, await _app.AnswerAsync("/has" + path));
    }

    [Fact]
    public async Task No_rule_redirects_the_listing_of_a_browsable_folder()
    {
        _app.WithRules(".htaccess", "RewriteRule ^papers /en [R,L]");

        Assert.Equal("404", await _app.AnswerAsync("/papers/"));
        Assert.Equal("302 /en", await _app.AnswerAsync("/papers/paper.txt"));
    }

    [Theory]
    [InlineData(null, "ApacheFile: ")]
    [InlineData("Legacy", "Legacy:ApacheFile: ")]
    public void A_missing_file_stops_start_up_with_the_name_of_its_setting(string? section, string start)
    {
        _app.Options = new() { ApacheFile = "absent.conf", ConfigurationSection = section };

        var failure = Assert.Throws<InvalidOperationException>(() => _app.Server);

        Assert.StartsWith($"{start}the rules in '{_app.Folder["absent.conf"]}' cannot be used.", failure.Message);
    }

    [Theory]
    [InlineData("https://example.test", "/about", "Host is")]
    [InlineData("example.test", "about", "OwnPaths has 'about'")]
    public void A_bad_option_is_named(string host, string ownPath, string fault)
    {
        _app.Options = new() { Host = host, OwnPaths = [ownPath] };

        Assert.StartsWith(fault, Assert.Throws<ArgumentException>(() => _app.Server).Message);
    }
}
