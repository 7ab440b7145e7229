using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;
using WebApp.Pipeline;

namespace WebApp.IntegrationTests.Pipeline;

public sealed class OperationsTests
{
    [Fact]
    public async Task Maintenance_mode_refuses_pages_and_the_api_but_leaves_health_checks_and_assets_up()
    {
        await using var site = new Site { ["Maintenance:Enabled"] = "true" };
        var visitor = site.NewVisitor();

        var page = await visitor.GetAsync("/es/articles");

        Assert.Equal((503, "Volvemos pronto", "120"), ((int)page.Status, page.Heading, page.Header("Retry-After")));
        (await visitor.GetAsync("/api/articles")).AssertProblem(503, "maintenance");
        foreach (var path in new[] { "/health/live", "/health/ready", "/ping", page.Link("link[rel=stylesheet]") })
        {
            Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync(path)).Status);
        }
    }

    [Fact]
    public async Task Maintenance_mode_follows_the_settings_file_without_a_restart_even_for_cached_pages()
    {
        using var folder = new TempFolder();
        await using var site = new Site { SettingsFile = folder.Write("settings.json", "{}") };
        var visitor = site.NewVisitor();
        await visitor.GetAsync("/en");

        var states = new[] { ("true", HttpStatusCode.ServiceUnavailable), ("false", HttpStatusCode.OK) };
        foreach (var (enabled, status) in states)
        {
            File.WriteAllText(site.SettingsFile, $$"""{ "Maintenance": { "Enabled": {{enabled}} } }""");
            await Eventually.TrueAsync(
                async () => (await visitor.GetAsync("/en")).Status == status,
                $"status {status}");
        }
    }

    [Fact]
    public async Task A_mistyped_maintenance_switch_is_named_in_the_log_and_spares_the_health_checks()
    {
        using var folder = new TempFolder();
        await using var site = new Site { SettingsFile = folder.Write("settings.json", "{}") };
        var visitor = site.NewVisitor();

        File.WriteAllText(site.SettingsFile, """{ "Maintenance": { "Enabled": "yes" } }""");

        await Eventually.TrueAsync(
            async () => (await visitor.GetAsync("/en")).Heading == "Something went wrong",
            "the error page");
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync("/health/live")).Status);
        Assert.Contains(site.Logs.Lines, line => line.Message.Contains("Maintenance:Enabled"));
    }

    [Fact]
    public async Task Maintenance_mode_needs_no_database_and_is_readable_by_an_allowed_origin()
    {
        await using var site = new Site { ["Cors:AllowedOrigins"] = "https://friend.example" };
        var author = await site.NewAuthorAsync();
        await site.BreakUserTableAsync();
        site.Services.GetRequiredService<IOptionsMonitor<MaintenanceOptions>>().CurrentValue.Enabled = true;

        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await author.GetAsync("/en")).Status);
        var fromFriend = await author.GetAsync("/api/time", ("Origin", "https://friend.example"));
        Assert.NotNull(fromFriend.Header("Access-Control-Allow-Origin"));
    }

    [Fact]
    public async Task Ping_answers_over_plain_http()
    {
        await using var site = new Site { ["HTTPS_PORT"] = "443" };

        var page = await site.NewVisitor().GetAsync("/ping");

        Assert.Equal((HttpStatusCode.OK, "pong"), (page.Status, page.Body));
        Assert.Contains("reserved", (await site.NewVisitor("https://localhost").RegisterAsync("ping")).Errors.Single());
    }

    [Fact]
    public async Task Without_its_database_the_site_is_live_but_not_ready()
    {
        await using var site = new Site();
        var visitor = site.NewVisitor();
        Assert.Equal("Healthy", (await visitor.GetAsync("/health/ready")).Body);

        await site.ExecuteSqlAsync("""ALTER TABLE "Articles" RENAME TO "Gone" """);

        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync("/health/live")).Status);
        Assert.Equal(HttpStatusCode.ServiceUnavailable, (await visitor.GetAsync("/health/ready")).Status);
    }
}
