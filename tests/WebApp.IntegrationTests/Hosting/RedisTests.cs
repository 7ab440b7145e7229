using System.Globalization;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OutputCaching;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Microsoft.Extensions.Time.Testing;

namespace WebApp.IntegrationTests.Hosting;

public sealed class RedisTests
{
    private static readonly byte[] PageBytes = [1];

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Instances_share_sign_ins_sessions_pages_and_evictions(bool isCluster)
    {
        await using var redis = await (isCluster ? RedisServer.StartClusterAsync() : RedisServer.StartAsync());
        await using var first = On(redis);
        await using var second = first.SecondInstance();
        await ReadinessAsync(HttpStatusCode.OK, first, second);
        var author = await first.NewAuthorAsync();
        var article = await author.WriteAsync();
        await author.SubmitAsync($"/en/reading-list?add={article.Slug}");

        var moved = Move(author, second);
        Assert.Equal([article.Heading], (await moved.GetAsync("/en/reading-list")).Texts(".rows a"));
        await CacheAsync(article, first, second);
        await moved.SubmitAsync($"/en/write/{article.Slug}", new { Body = "Second thoughts." });

        Assert.Contains("Second thoughts.", (await first.NewVisitor().GetAsync(article.Path)).Body);
        Assert.False(Directory.Exists(first.Folder["keys"]));
    }

    [Fact]
    public async Task A_reading_list_outlives_a_restart()
    {
        await using var redis = await RedisServer.StartAsync();
        using var data = new TempFolder();
        Visitor author;
        await using (var before = Start())
        {
            author = await before.NewAuthorAsync();
            var article = await author.WriteAsync("Pears");
            await author.SubmitAsync($"/en/reading-list?add={article.Slug}");
        }

        await using var after = Start();

        Assert.Equal(["Pears"], (await Move(author, after).GetAsync("/en/reading-list")).Texts(".rows a"));
        Assert.StartsWith("WebApp:session:", await redis.RunAsync("KEYS", "WebApp:session:*"));

        Site Start() => new()
        {
            ["Data:Directory"] = data.Path,
            ["Database:Provider"] = "Sqlite",
            ["ConnectionStrings:Database"] = null,
            ["ConnectionStrings:Redis"] = redis.ConnectionString,
        };
    }

    [Fact]
    public async Task An_eviction_ends_every_instances_local_copy_before_it_returns()
    {
        await using var redis = await RedisServer.StartAsync();

        // Seeding a database evicts pages, which would wait for the stopped clock. So an ordinary site does that.
        await using var seeded = new Site();
        seeded.StartServer();

        var clock = new FakeTimeProvider(DateTimeOffset.UtcNow);
        SiteWithClock NewInstance() => new(clock)
        {
            ["ConnectionStrings:Redis"] = redis.ConnectionString,
            ["ConnectionStrings:Database"] = seeded["ConnectionStrings:Database"],
            ["Data:Directory"] = seeded["Data:Directory"],
        };

        await using var reader = NewInstance();
        await using var editor = NewInstance();
        await ReadinessAsync(HttpStatusCode.OK, reader, editor);
        var store = reader.Services.GetRequiredService<IOutputCacheStore>();
        var none = CancellationToken.None;
        reader.Services.GetRequiredService<IHttpContextAccessor>().HttpContext = new DefaultHttpContext();
        Assert.Null(await store.GetAsync("page", none));
        await store.SetAsync("page", PageBytes, ["content"], TimeSpan.FromHours(1), none);
        Assert.Equal(PageBytes, await store.GetAsync("page", none));

        var editorsStore = editor.Services.GetRequiredService<IOutputCacheStore>();
        var eviction = editorsStore.EvictByTagAsync("content", none).AsTask();
        await Eventually.TrueAsync(async () => await redis.RunAsync("EXISTS", "WebApp:pages") == "0", "the deletion");

        // Redis has lost the page and the reader still has its copy, so the eviction must wait.
        Assert.Equal(PageBytes, await store.GetAsync("page", none));
        Assert.False(eviction.IsCompleted);

        await Eventually.TrueAsync(
            () =>
            {
                clock.Advance(TimeSpan.FromMilliseconds(10));
                return Task.FromResult(eviction.IsCompletedSuccessfully);
            },
            "the eviction's end");
        Assert.Null(await store.GetAsync("page", none));
    }

    [Fact]
    public async Task A_slow_answer_is_no_outage_if_the_connection_string_allows_the_time()
    {
        await using var redis = await RedisServer.StartAsync();
        await using var site = On(redis);
        await ReadinessAsync(HttpStatusCode.OK, site);
        var store = site.Services.GetRequiredService<IOutputCacheStore>();
        var none = CancellationToken.None;
        site.Services.GetRequiredService<IHttpContextAccessor>().HttpContext = new DefaultHttpContext();
        Assert.Null(await store.GetAsync("page", none));
        await store.SetAsync("page", PageBytes, ["content"], TimeSpan.FromHours(1), none);

        // Twice as long as a site waits by default.
        await redis.RunAsync("CLIENT", "PAUSE", "2000");

        Assert.Equal(PageBytes, await store.GetAsync("page", none));
    }

    [Fact]
    public async Task A_page_rendered_before_another_instances_eviction_is_not_served_after_it()
    {
        await using var redis = await RedisServer.StartAsync();
        await using var first = On(redis);
        await using var second = first.SecondInstance();
        await ReadinessAsync(HttpStatusCode.OK, first, second);
        var store = first.Services.GetRequiredService<IOutputCacheStore>();
        var (requests, none) = (first.Services.GetRequiredService<IHttpContextAccessor>(), CancellationToken.None);

        foreach (var evicted in new[] { true, false })
        {
            requests.HttpContext = new DefaultHttpContext();
            Assert.Null(await store.GetAsync("page", none));
            if (evicted)
            {
                await second.Services.GetRequiredService<IOutputCacheStore>().EvictByTagAsync("content", none);
            }

            await store.SetAsync("page", PageBytes, ["content"], TimeSpan.FromHours(1), none);
            Assert.Equal(evicted ? null : PageBytes, await store.GetAsync("page", none));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Trait("Speed", "Slow")]
    public async Task The_site_works_through_an_outage_and_keeps_no_stale_page(bool hangs)
    {
        await using var redis = await RedisServer.StartAsync();
        await using var before = On(redis);
        var registered = await before.NewAuthorAsync();
        var article = await registered.WriteAsync();
        await using var site = WithDefaultTimeouts(before, redis);
        var author = Move(registered, site);
        await Eventually.TrueAsync(author.IsSignedInAsync, "the reading of the keys");
        await CacheAsync(article, site, site);

        // Saved, so that the old page is still there when a stopped Redis returns.
        await redis.RunAsync("SAVE");

        await (hangs ? redis.FreezeAsync() : redis.StopAsync());
        Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync(article.Path)).Status);
        await ReadinessAsync(HttpStatusCode.ServiceUnavailable, site);
        Assert.NotEmpty(site.Services.GetRequiredService<IKeyManager>().GetAllKeys());
        Assert.Equal(HttpStatusCode.OK, (await author.GetAsync("/en/reading-list")).Status);
        var added = await author.SubmitAsync($"/en/reading-list?add={article.Slug}");
        Assert.Equal(HttpStatusCode.InternalServerError, added.Status);
        var edited = await author.SubmitAsync($"/en/write/{article.Slug}", new { Body = "Written in the dark." });
        Assert.Equal(article.Path, edited.Path);

        await (hangs ? redis.ThawAsync() : redis.RestartAsync());
        await ReadinessAsync(HttpStatusCode.OK, site);
        Assert.Contains("Written in the dark.", (await site.NewVisitor().GetAsync(article.Path)).Body);
        await CacheAsync(article, site, site);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Trait("Speed", "Slow")]
    public async Task An_instance_started_in_an_outage_serves_pages_and_later_honours_old_cookies(bool hangs)
    {
        await using var redis = await RedisServer.StartAsync();
        await using var first = On(redis);
        var author = await first.NewAuthorAsync();
        await (hangs ? redis.FreezeAsync() : redis.StopAsync());

        await using var second = WithDefaultTimeouts(first, redis);
        var moved = Move(author, second);
        Assert.Equal(HttpStatusCode.OK, (await moved.GetAsync("/en")).Status);
        await ReadinessAsync(HttpStatusCode.ServiceUnavailable, second);

        // A restarted Redis is empty: the first instance has to put the key back.
        await (hangs ? redis.ThawAsync() : redis.RestartAsync());
        await ReadinessAsync(HttpStatusCode.OK, first, second);
        await Eventually.TrueAsync(moved.IsSignedInAsync, "the reading of the keys");
        Assert.Single(second.Services.GetRequiredService<IKeyManager>().GetAllKeys());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    [Trait("Speed", "Slow")]
    public async Task Sign_ins_outlive_a_flush(bool stopsAtOnce)
    {
        await using var redis = await RedisServer.StartClusterAsync();
        await using var first = On(redis);
        var author = await first.NewAuthorAsync();
        await using var second = first.SecondInstance();

        await redis.RunAsync("FLUSHALL");
        if (stopsAtOnce)
        {
            first.Services.GetRequiredService<IHostApplicationLifetime>().StopApplication();
        }

        await Eventually.TrueAsync(async () => await redis.RunAsync("LLEN", "WebApp:keys") == "1", "the key's return");
        Assert.True(await Move(author, second).IsSignedInAsync());
        await CacheAsync(await second.NewVisitor().GetAsync("/en"), second, second);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Pages_keep_within_the_size_limit_and_expire()
    {
        await using var redis = await RedisServer.StartClusterAsync();
        await using var site = On(redis);
        await ReadinessAsync(HttpStatusCode.OK, site);
        var store = site.Services.GetRequiredService<IOutputCacheStore>();
        var limit = site.Services.GetRequiredService<IOptions<OutputCacheOptions>>().Value.SizeLimit;
        var none = CancellationToken.None;
        site.Services.GetRequiredService<IHttpContextAccessor>().HttpContext = new DefaultHttpContext();
        await store.GetAsync("page", none);

        var kept = 0;
        for (var page = 0; page < 50; page++)
        {
            await store.SetAsync($"{page}", new byte[limit / 20], null, TimeSpan.FromMinutes(5), none);
            var count = await redis.RunAsync("HLEN", "WebApp:pages");
            kept = Math.Max(kept, int.Parse(count, CultureInfo.InvariantCulture));
        }

        await store.SetAsync("brief", [1], null, TimeSpan.FromMilliseconds(1), none);

        // Nineteen pages fit, beside the edition and the count of bytes.
        Assert.Equal(19 + 2, kept);
        Assert.NotNull(await store.GetAsync("49", none));
        await Eventually.TrueAsync(async () => await store.GetAsync("brief", none) is null, "the page's expiry");
    }

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("")]
    [InlineData(",password=mistyped")]
    public async Task A_refused_password_stops_start_up(string password)
    {
        await using var redis = await RedisServer.StartAsync();
        await redis.RestartAsync("--requirepass", Unique.Word());

        // A client that is refused keeps trying for the whole of its timeout, so this one is short.
        var connectionString = $"{redis.Address},connectTimeout=10000{password}";
        await using var site = new Site { ["ConnectionStrings:Redis"] = connectionString };

        var failure = Assert.ThrowsAny<Exception>(() => site.NewVisitor()).ToString();

        Assert.Contains("ConnectionStrings:Redis has a missing or wrong password", failure);
        Assert.DoesNotContain("mistyped", failure);
    }

    private static Site On(RedisServer redis) => new() { ["ConnectionStrings:Redis"] = redis.ConnectionString };

    /// <summary>
    /// An instance that soon gives up on a Redis that hangs. It may also give up on a busy machine, so a test
    /// uses <see cref="Eventually"/> for each step in which this instance needs an answer.
    /// </summary>
    private static Site WithDefaultTimeouts(Site first, RedisServer redis)
    {
        var second = first.SecondInstance();
        second["ConnectionStrings:Redis"] = redis.Address;
        return second;
    }

    private static Visitor Move(Visitor visitor, Site site)
    {
        var moved = site.NewVisitor();
        moved.Cookies.Add(visitor.Cookies.GetAllCookies());
        return moved;
    }

    private static Task CacheAsync(Page page, Site writer, Site reader) => Eventually.TrueAsync(
        async () => (await writer.NewVisitor().GetAsync(page.Path)).Status == HttpStatusCode.OK
            && (await reader.NewVisitor().GetAsync(page.Path)).IsCacheHit,
        "a cache hit");

    private static async Task ReadinessAsync(HttpStatusCode status, params Site[] sites)
    {
        foreach (var site in sites)
        {
            await Eventually.TrueAsync(
                async () => (await site.NewVisitor().GetAsync("/health/ready")).Status == status,
                $"readiness {status}");
        }
    }
}
