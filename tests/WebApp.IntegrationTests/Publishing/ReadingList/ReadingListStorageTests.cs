using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Caching.Distributed;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using WebApp.Data;
using WebApp.ReadingList;

namespace WebApp.IntegrationTests.ReadingList;

public sealed class ReadingListStorageTests
{
    private const string ListPath = "/en/reading-list";
    private const string OfferPears = ListPath + "?add=pears";
    private const string OfferPlums = ListPath + "?add=plums";

    private static readonly CancellationToken None = CancellationToken.None;

    private readonly FakeTimeProvider _clock = new(DateTimeOffset.UtcNow);

    [Theory]
    [InlineData("Sqlite")]
    [InlineData("PostgreSql")]
    public async Task A_list_outlives_a_restart(string provider)
    {
        using var folder = new TempFolder();
        using var postgres = provider == "PostgreSql" ? new PostgresDatabase() : null;

        CookieCollection cookies;
        await using (var before = Start())
        {
            await PublishAsync(before);
            var visitor = before.NewVisitor();
            await visitor.SubmitAsync(OfferPears);
            await visitor.SubmitAsync(OfferPlums);
            cookies = visitor.Cookies.GetAllCookies();
        }

        await using var after = Start();
        var returning = after.NewVisitor();
        returning.Cookies.Add(cookies);

        Assert.Equal(["plums", "pears"], await SlugsAsync(returning));

        Site Start() => new()
        {
            ["Data:Directory"] = folder.Path,
            ["Database:Provider"] = provider,
            ["ConnectionStrings:Database"] = postgres?.ConnectionString,
        };
    }

    [Fact]
    public async Task A_list_lasts_a_week_from_when_it_was_last_opened()
    {
        await using var site = new SiteWithClock(_clock);
        await PublishAsync(site);
        var visitor = site.NewVisitor();
        await visitor.SubmitAsync(OfferPears);

        for (var visit = 0; visit < 3; visit++)
        {
            _clock.Advance(TimeSpan.FromDays(6.9));
            Assert.Equal(["pears"], await SlugsAsync(visitor));
        }

        _clock.Advance(TimeSpan.FromDays(7.1));
        Assert.Empty(await SlugsAsync(visitor));

        // The next write, anyone's, deletes the expired row.
        var expired = Assert.Single(await RowsAsync(site));
        await site.NewVisitor().SubmitAsync(OfferPlums);
        Assert.NotEqual(expired.Key, Assert.Single(await RowsAsync(site)).Key);
    }

    [Fact]
    public async Task A_visitor_who_only_looks_stores_nothing()
    {
        await using var site = new SiteWithClock(_clock);
        await PublishAsync(site);
        var visitor = site.NewVisitor();

        var offer = await visitor.GetAsync(OfferPears);
        offer.Find("#add").SetAttribute("action", ListPath + "?handler=Remove&slug=pears");
        var afterRemovingNothing = await visitor.PostAsync(offer);

        Assert.Equal(HttpStatusCode.Found, afterRemovingNothing.Status);
        Assert.Empty(await RowsAsync(site));
    }

    [Fact]
    public async Task Opening_a_list_again_within_the_hour_writes_nothing()
    {
        await using var site = new SiteWithClock(_clock);
        await PublishAsync(site);
        var visitor = site.NewVisitor();
        await visitor.SubmitAsync(OfferPears);
        var stored = Assert.Single(await RowsAsync(site));

        _clock.Advance(TimeSpan.FromHours(1));

        Assert.Equal(["pears"], await SlugsAsync(visitor));
        Assert.Equal(stored.ExpiresAt, Assert.Single(await RowsAsync(site)).ExpiresAt);
    }

    [Fact]
    public async Task A_full_store_refuses_more_and_keeps_the_lists_that_it_has()
    {
        await using var site = new SiteWithClock(_clock);
        await PublishAsync(site);
        var (early, late) = (site.NewVisitor(), site.NewVisitor());
        await early.SubmitAsync(OfferPears);
        await early.SubmitAsync(OfferPlums);
        await FillForAnHourAsync(site);

        var refused = await late.SubmitAsync(OfferPears);

        Assert.Equal("The site has no room for more saved articles. Try again another day.", refused.Flash);
        Assert.Empty(await SlugsAsync(late));

        // This presses the first "Remove" button.
        await early.SubmitAsync(ListPath);
        Assert.Equal(["pears"], await SlugsAsync(early));

        _clock.Advance(TimeSpan.FromHours(2));
        await late.SubmitAsync(OfferPears);
        Assert.Equal(["pears"], await SlugsAsync(late));
    }

    [Fact]
    public async Task Other_code_can_use_the_store_as_any_distributed_cache()
    {
        await using var site = new SiteWithClock(_clock);
        var cache = site.Services.GetRequiredService<IDistributedCache>();
        var capped = new DistributedCacheEntryOptions()
            .SetSlidingExpiration(TimeSpan.FromMinutes(10))
            .SetAbsoluteExpiration(TimeSpan.FromMinutes(20));
        var dated = new DistributedCacheEntryOptions().SetAbsoluteExpiration(_clock.GetUtcNow().AddMinutes(20));
        await cache.SetStringAsync("capped", "a", capped, None);
        await cache.SetStringAsync("dated", "b", dated, None);
        await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Task.Run(() => cache.SetStringAsync("lasting", "c"))));

        _clock.Advance(TimeSpan.FromMinutes(9));
        await cache.RefreshAsync("capped", None);
        _clock.Advance(TimeSpan.FromMinutes(9));
        Assert.Equal(("a", "b", "c"), ReadAll());

        _clock.Advance(TimeSpan.FromMinutes(3));
        Assert.Equal((null, null, "c"), ReadAll());

        await cache.RemoveAsync("lasting", None);
        Assert.Equal((null, null, null), ReadAll());

        (string?, string?, string?) ReadAll() =>
            (cache.GetString("capped"), cache.GetString("dated"), cache.GetString("lasting"));
    }

    private static async Task PublishAsync(Site site)
    {
        var author = await site.NewAuthorAsync();
        await author.WriteAsync("Pears");
        await author.WriteAsync("Plums");
    }

    /// <summary>Stores ever smaller values, until not even one byte fits.</summary>
    private static async Task FillForAnHourAsync(SiteWithClock site)
    {
        var cache = site.Services.GetRequiredService<IDistributedCache>();
        var anHour = new DistributedCacheEntryOptions().SetAbsoluteExpiration(TimeSpan.FromHours(1));
        for (var size = DatabaseCache.SizeLimit; size > 0; size /= 2)
        {
            var failure = await Record.ExceptionAsync(() => cache.SetAsync($"{size}", new byte[size], anHour, None));
            Assert.True(failure is null or CacheFullException, failure?.ToString());
        }
    }

    private static async Task<string[]> SlugsAsync(Visitor visitor)
    {
        var page = await visitor.GetAsync(ListPath);
        Assert.Equal(HttpStatusCode.OK, page.Status);
        return [.. page.Html.QuerySelectorAll(".rows a").Select(link => link.GetAttribute("href")!.Split('/')[^1])];
    }

    private static async Task<List<CacheEntry>> RowsAsync(SiteWithClock site)
    {
        await using var scope = site.Services.CreateAsyncScope();
        return await scope.ServiceProvider.GetRequiredService<SiteDb>().Set<CacheEntry>().ToListAsync(None);
    }
}
