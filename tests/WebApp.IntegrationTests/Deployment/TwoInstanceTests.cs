using WebApp.IntegrationTests.Faults;
using WebApp.IntegrationTests.Hosting;

namespace WebApp.IntegrationTests.Deployment;

/// <summary>Two published instances that share PostgreSQL and Redis and nothing else, behind nginx with TLS.</summary>
[Trait("Speed", "Slow")]
public sealed class TwoInstanceTests
{
    [Fact]
    public async Task What_one_instance_starts_the_other_finishes_and_killing_one_loses_no_write()
    {
        Needs.Program("nginx");
        using var database = new PostgresDatabase();
        await using var redis = await RedisServer.StartAsync();
        using var folder = new TempFolder();
        var assembly = await PublishedSite.AssemblyAsync();
        ServerProcess Start(string name) => new(assembly,
        [
            .. database.Arguments,
            $"--ConnectionStrings:Redis={redis.ConnectionString}",
            $"--Data:Directory={folder[name]}",
            "--RateLimits:Enabled=false",
            "--HTTPS_PORT=443",
        ]);

        // Together, on an empty database.
        await using var first = Start("first");
        await using var second = Start("second");
        await using var nginx = new Nginx(await first.AddressAsync(), await second.AddressAsync());
        var (author, reader) = (await nginx.NewVisitorAsync(), await nginx.NewVisitorAsync());

        foreach (var instance in new[] { "first", "second" })
        {
            await Eventually.TrueAsync(
                async () => (await On(instance, reader).GetAsync("/health/ready")).Status == HttpStatusCode.OK,
                $"{instance} is ready");
        }

        // A form token, then a sign-in and a TempData message, then a vanity name.
        var form = await On("first", author).GetAsync("/en/account/register");
        var account = new { author.Email, Visitor.Password, DisplayName = "Shared", VanityUrl = "shared" };
        var registered = await On("second", author).PostAsync(form, account);
        Assert.StartsWith("Welcome, Shared", (await On("first", author).FollowAsync(registered)).Flash);
        Assert.True(await author.IsSignedInAsync());
        Assert.Equal("Shared", (await On("first", reader).GetAsync("/shared")).Heading);

        // A cached page, and its eviction.
        var article = await On("first", author).WriteAsync("Before");
        await On("first", reader).GetAsync(article.Path);
        Assert.True((await On("second", reader).GetAsync(article.Path)).IsCacheHit);
        await author.SubmitAsync($"/en/write/{article.Slug}", new { Title = "After" });
        Assert.Equal("After", (await reader.GetAsync(article.Path)).Heading);

        // The session.
        await On("first", reader).SubmitAsync($"/en/reading-list?add={article.Slug}");
        Assert.Equal(["After"], (await On("second", reader).GetAsync("/en/reading-list")).Texts(".rows a"));

        var load = await WriteLoad.SignUpAsync(await nginx.NewVisitorAsync());
        var writing = load.RunAsync(writers: 8, each: 25);
        await load.UntilAsync(40);
        first.Process.Kill();
        await writing;

        // Only the requests that were inside the killed instance may fail.
        Assert.True(load.Acknowledged >= 200 - 16, $"{load.Acknowledged} were acknowledged. The rest: {load.Failures}");
        await load.AssertNoneLostAsync(await nginx.NewVisitorAsync());
    }

    private static Visitor On(string instance, Visitor visitor)
    {
        visitor.Client.DefaultRequestHeaders.Remove("X-Instance");
        visitor.Client.DefaultRequestHeaders.Add("X-Instance", instance);
        return visitor;
    }
}
