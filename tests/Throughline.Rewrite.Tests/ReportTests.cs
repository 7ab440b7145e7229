using Microsoft.Extensions.Logging.Abstractions;

namespace Throughline.Rewrite.Tests;

public sealed class ReportTests : IAsyncDisposable
{
    private readonly TinyApp _app = new();

    public ValueTask DisposeAsync() => _app.DisposeAsync();

    [Fact]
    public void The_report_lists_the_rules_and_tries_each_address()
    {
        var rules = Load("Redirect 301 /old /new\nAlias /icons /srv/icons");
        using var output = new StringWriter();

        rules.WriteReport(output, ["/old/a", "http://other.test/en"]);

        var expected = $"""
            {_app.Folder[".htaccess"]}
              line 1: in force: Redirect 301 /old /new
              line 2: left out: Alias /icons /srv/icons
                  It serves files from a folder. Put them in wwwroot, or serve the folder with UseStaticFiles.
            1 in force, 1 left out.

            https://shop.test/old/a
              .htaccess:1 matched: Redirect 301 /old /new
              => 301 https://shop.test/new/a

            http://other.test/en
              => goes on to the site unchanged

            """;
        Assert.Equal(expected, output.ToString(), ignoreLineEndingDifferences: true);
    }

    [Fact]
    public void Nothing_is_written_if_an_address_is_wrong()
    {
        using var output = new StringWriter();

        var failure = Assert.Throws<UriFormatException>(() => Load("").WriteReport(output, ["/old", "old"]));

        Assert.StartsWith("'old' is not an address.", failure.Message);
        Assert.Equal("", output.ToString());
    }

    private RuleFiles Load(string htaccess)
    {
        var options = new RuleFileOptions { ApacheFile = _app.Folder.Write(".htaccess", htaccess), Host = "shop.test" };
        return new RuleFiles(options, _app.Environment, NullLogger.Instance);
    }
}
