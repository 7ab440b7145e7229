using WebApp.IntegrationTests.HouseRules;
using WebApp.IntegrationTests.Proof;

namespace WebApp.IntegrationTests.Compatibility;

/// <summary>The first release's Program.cs, compiled against today's site. It calls every obsolete wrapper.</summary>
public sealed class ReleasedProgramTests
{
    private static readonly ProgramVariant Released =
        ProgramSource.Compile(SourceFile.Read("tests/WebApp.IntegrationTests/Compatibility/Version1Program.txt").Text);

    [Fact]
    public async Task It_serves_accounts_articles_rewrites_and_caches()
    {
        ProgramVariant.Current.Value = Released;
        await using var site = new Site();
        var name = Unique.Word();
        var article = await (await site.NewAuthorAsync(name)).WriteAsync();
        var visitor = site.NewVisitor();

        await visitor.GetAsync(article.Path, ("Accept-Encoding", "br"));
        var again = await visitor.GetAsync(article.Path, ("Accept-Encoding", "br"));

        Assert.True(again.IsCacheHit);
        Assert.Equal("br", again.Header("Content-Encoding"));
        Assert.Equal("es", (await visitor.GetAsync("/es/missing")).Language);
        foreach (var path in new[] { $"/{name}", "/a/1", "/en/reading-list", "/api/time", "/health/ready" })
        {
            Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync(path)).Status);
        }
    }

    [Fact]
    public async Task Under_the_cloud_switch_it_reads_the_forwarded_headers_once()
    {
        ProgramVariant.Current.Value = Released;
        await using var site = new Site { ["ForwardedHeaders_Enabled"] = "true" };

        var seen = await site.SendAsync(http =>
        {
            http.Connection.RemoteIpAddress = IPAddress.Parse("10.1.2.3");
            http.Request.Path = "/ping";
            http.Request.Headers["X-Forwarded-For"] = "192.0.2.1, 198.51.100.7";
        });

        Assert.Equal("198.51.100.7", seen.Connection.RemoteIpAddress?.ToString());
    }
}
