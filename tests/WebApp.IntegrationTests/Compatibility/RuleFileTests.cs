using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.TestHost;
using WebApp.Pipeline.Rewriting;

namespace WebApp.IntegrationTests.Compatibility;

[Obsolete("It tests an obsolete type.")]
public sealed class RuleFileTests
{
    [Theory]
    [InlineData("/old/about", HttpStatusCode.Found, "/about")]
    [InlineData("/docs/a", HttpStatusCode.Found, "https://docs.example.org/a")]
    [InlineData("/docs.example.test", HttpStatusCode.BadRequest, null)]
    public async Task It_redirects_within_the_site_or_to_a_host_that_the_file_names(
        string path, HttpStatusCode status, string? location)
    {
        using var folder = new TempFolder();
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = folder.Path });
        builder.WebHost.UseTestServer();
        builder.Configuration["Rules"] = folder.Write("rules.conf", """
            RewriteRule ^/old/(.*)$ /$1 [R=302,L]
            RewriteRule ^/docs(.*)$ https://docs.example.org$1 [R=302,L]
            """);
        await using var app = builder.Build();
        var file = RuleFile.Load(
            "Rules", "unused", app.Configuration, app.Environment, (rules, text) => rules.AddApacheModRewrite(text));
        app.UseRewriter(new RewriteOptions().Add(file));
        await app.StartAsync();

        using var response = await app.GetTestClient().GetAsync(path);

        Assert.Equal((status, location), (response.StatusCode, response.Headers.Location?.OriginalString));
    }
}
