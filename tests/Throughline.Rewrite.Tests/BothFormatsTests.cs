using System.Text;
using static Throughline.Rewrite.Tests.Support.TinyApp;

namespace Throughline.Rewrite.Tests;

/// <summary>What holds for an Apache file and a web.config alike.</summary>
public sealed class BothFormatsTests : IAsyncDisposable
{
    private readonly TinyApp _app = new();

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public async Task A_file_from_Windows_keeps_its_first_line_and_its_accents(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        _app.WithRules(".htaccess", "Redirect 301 /más/uno /es\r\nRedirect 301 /more/one \\\r\n /en\r\n", encoding);
        _app.WithIisRules("\r\n" + IisRule("^más/dos$", "Redirect", "/es") + "\r\n", encoding);

        Assert.Equal("301 /es", await _app.AnswerAsync("/m%C3%A1s/uno"));
        Assert.Equal("301 /en", await _app.AnswerAsync("/more/one"));
        Assert.Equal("301 /es", await _app.AnswerAsync("/m%C3%A1s/dos"));
    }

    [Fact]
    public async Task A_costly_pattern_is_given_up_with_one_warning()
    {
        _app.WithRules(".htaccess", @"RewriteRule ^one/(\w+\w?)+\1$ /es [R,L]");
        _app.WithIisRules(IisRule(@"^two/(\w+\w?)+\1$", "Redirect", "/es"));

        foreach (var folder in new[] { "one", "two", "one", "two" })
        {
            Assert.Equal("404", await _app.AnswerAsync($"/{folder}/{new string('a', 80)}!"));
        }

        Assert.Equal(2, _app.Warnings.Length);
        Assert.All(_app.Warnings, warning => Assert.Contains("took too long", warning));
    }

    [Fact]
    public async Task A_visitor_cannot_choose_the_host_of_a_redirect()
    {
        _app.WithRules(".htaccess", "RedirectMatch ^/help(.*)$ https://help.example.org$1");
        _app.WithIisRules(IisRule("^wiki(.*)", "Redirect", "https://wiki.example.org{R:1}"));

        foreach (var (name, status) in new[] { ("help", 302), ("wiki", 301) })
        {
            Assert.Equal($"{status} https://{name}.example.org/a", await _app.AnswerAsync($"/{name}/a"));
            Assert.Equal("400", await _app.AnswerAsync($"/{name}.example.test"));
            Assert.Equal("400", await _app.AnswerAsync($"/{name}@example.test"));
        }
    }
}
