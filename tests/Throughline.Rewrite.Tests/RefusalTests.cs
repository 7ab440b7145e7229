using Microsoft.AspNetCore.Http;

namespace Throughline.Rewrite.Tests;

/// <summary>A rule that refuses holds for every spelling that the app would answer, and for nothing else.</summary>
public sealed class RefusalTests : IAsyncDisposable
{
    private readonly TinyApp _app = new();

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    [Theory]
    [InlineData(@"^papers/paper\.txt$", "/papers/paper.txt", 403)]
    [InlineData(@"^papers/paper\.txt$", "/papers//paper.txt", 403)]
    [InlineData(@"^papers/paper\.txt$", "/papers/x/../paper.txt", 403)]
    [InlineData(@"^papers/paper\.txt$", "/Papers/paper.txt", 404)]
    [InlineData(@"^papers/paper\.txt$", "/PAPERS//paper.txt", 404)]
    [InlineData(@"^Papers/paper\.txt$", "/papers/paper.txt", 404)]
    [InlineData(@"^(papers|files)/Plan\.txt$", "/PAPERS/Plan.txt", 404)]
    [InlineData("^papers/", "/papers/", 403)]
    [InlineData("^es$", "/ES", 404)]
    [InlineData("^es$", "/es/", 404)]
    [InlineData("^ES/$", "/es", 404)]
    [InlineData("^es$", "/EN/", 200)]
    [InlineData("^es/.", "/es", 200)]
    [InlineData("[A-Z]", "/papers/paper.txt", 200)]
    [InlineData("FEED", "/en/feed.xml", 200)]
    [InlineData(@"^papers/Plan\.txt$", "/Papers//paper.txt", 200)]
    public async Task Both_kinds_of_file_refuse_the_same_spellings(string pattern, string path, int status)
    {
        await using var iis = new TinyApp();
        iis.WithIisRules(IisRefusal(pattern));
        _app.WithRules(".htaccess", $"RewriteRule {pattern} - [F]");

        foreach (var app in new[] { _app, iis })
        {
            app.Folder.Write("Papers/Plan.txt", "A plan");
            Assert.Equal(status, await StatusAsync(app, path));
        }
    }

    [Theory]
    [InlineData("^/files/paper", "/files//paper.txt", 403)]
    [InlineData("^/old/es$", "/old/ES", 404)]
    [InlineData("^/old/es$", "/old/es/", 404)]
    [InlineData("^/old/es$", "/old/EN", 200)]
    [InlineData("^/papers/", "/files/paper.txt", 200)]
    [InlineData("^/start$", "/Start", 200)]
    public async Task A_rewrite_is_no_way_around_a_refusal(string refused, string path, int status)
    {
        _app.WithRules("site.conf", $"""
            RewriteRule {refused} - [F]
            RewriteRule ^/files/(.*) /papers/$1 [L]
            RewriteRule ^/old/(.*) /$1 [L]
            RewriteRule ^/Start$ /en [L]
            """);

        Assert.Equal(status, await StatusAsync(_app, path));
    }

    [Fact]
    public async Task Another_spelling_is_judged_with_the_visitors_headers()
    {
        _app.WithRules(".htaccess", "RewriteCond %{HTTP:X-Team} !=ours\nRewriteRule ^es$ - [F]");

        Assert.Equal("200", await _app.AnswerAsync("/ES", ("X-Team", "ours")));
        Assert.Equal("404", await _app.AnswerAsync("/ES", ("X-Team", "theirs")));
    }

    [Theory]
    [InlineData("one")]
    [InlineData("two")]
    [InlineData("chained")]
    public async Task A_refusing_pattern_that_times_out_refuses(string folder)
    {
        _app.WithIisRules(IisRefusal(@"^one/(\w+\w?)+\1$"));
        _app.WithRules(".htaccess", """
            RewriteRule ^two/(\w+\w?)+\1$ - [F]
            RewriteRule ^chained/(\w+\w?)+\1$ - [C]
            RewriteRule . - [F]
            """);

        Assert.Equal("403", await _app.AnswerAsync($"/{folder}/{new string('a', 80)}!"));
        Assert.Contains("refused the request, because it took too long", Assert.Single(_app.Warnings));
    }

    private static string IisRefusal(string pattern) =>
        $"""<rule><match url="{pattern}" ignoreCase="false" />"""
        + """<action type="CustomResponse" statusCode="403" /></rule>""";

    // Not through HttpClient, which would tidy the path.
    private static async Task<int> StatusAsync(TinyApp app, string path)
    {
        var answered = await app.Server.SendAsync(http =>
        {
            http.Request.Method = HttpMethods.Get;
            http.Request.Path = path;
        });
        return answered.Response.StatusCode;
    }
}
