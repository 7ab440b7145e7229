using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Data;

namespace WebApp.IntegrationTests.Data;

public sealed class StartUpTests
{
    [Fact]
    public async Task A_sign_in_survives_a_restart()
    {
        await using var before = new Site();
        var cookies = (await before.NewAuthorAsync()).Cookies;
        await using var after = before.SecondInstance();
        var returning = after.NewVisitor();
        returning.Cookies.Add(cookies.GetAllCookies());

        Assert.True(await returning.IsSignedInAsync());
        Assert.NotEmpty(Directory.GetFiles(before.Folder["keys"]));
    }

    [Fact]
    public async Task The_lock_row_of_a_killed_migration_does_not_hang_the_next_start()
    {
        await using var site = new Site();
        Assert.SkipWhen(PostgresDatabase.IsForEverySite, "The lock row is SQLite's.");
        var options = new DbContextOptionsBuilder<SqliteDb>()
            .UseSqlite($"Data Source={site.Folder["site.db"]};Pooling=false")
            .Options;
        await using (var db = new SqliteDb(options))
        {
            await db.Database.ExecuteSqlRawAsync("""
                CREATE TABLE "__EFMigrationsLock" ("Id" INTEGER NOT NULL PRIMARY KEY, "Timestamp" TEXT NOT NULL);
                INSERT INTO "__EFMigrationsLock" VALUES (1, '2026-01-01 00:00:00+00:00');
                """);
        }

        Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync("/en")).Status);
    }

    [Fact]
    public async Task A_data_directory_that_cannot_be_written_to_stops_start_up_with_its_name()
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && !PostgresDatabase.IsForEverySite,
            "It needs SQLite, and a folder that refuses even root.");
        await using var site = new Site { StartsEmpty = true, ["Data:Directory"] = "/proc" };

        var failure = Assert.ThrowsAny<Exception>(() => site.NewVisitor());
        Assert.Matches("^Data:Directory.*cannot be written", failure.Message);
    }

    [Fact]
    public async Task The_migrations_match_the_model()
    {
        await using var site = new Site();
        await using var scope = site.Services.CreateAsyncScope();

        Assert.False(scope.ServiceProvider.GetRequiredService<SiteDb>().Database.HasPendingModelChanges());
    }

    [Theory]
    [InlineData("Proxy:KnownProxies:0", "my-proxy", "Proxy:KnownProxies")]
    [InlineData("Site:PublicUrl", "example.test", "Site:PublicUrl")]
    [InlineData("Caching:Enabled", "maybe", "Caching:Enabled")]
    [InlineData("Demo:Enabled", "maybe", "Demo:Enabled")]
    [InlineData("Cors:AllowedOrigins:0", "example.test", "Cors:AllowedOrigins")]
    [InlineData("RateLimits:Writes", "0", "RateLimits:Writes")]
    [InlineData("Database:Provider", "Oracle", "Database:Provider")]
    [InlineData("ConnectionStrings:Database", "postgres://localhost/site", "ConnectionStrings:Database")]
    [InlineData("Inspector:MaxTraces", "0", "Inspector:MaxTraces")]
    [InlineData("PathBase", "blog", "PathBase")]
    [InlineData("AllowedHosts", "a,b", "AllowedHosts")]
    [InlineData("AllowedHosts", "example.test:443", "AllowedHosts")]
    [InlineData("HTTPS_PORT", "44e", "HTTPS_PORT")]
    [InlineData("HTTPS_PORT", "70000", "HTTPS_PORT")]
    [InlineData("HTTP_PORTS", "80,81", "HTTP_PORTS")]
    [InlineData("Urls", "http://localhost:50o0", "Urls")]
    public async Task A_wrong_setting_stops_start_up_with_its_name(string key, string value, string named)
    {
        await using var site = new Site { [key] = value };

        Assert.Contains(named, Assert.ThrowsAny<Exception>(() => site.NewVisitor()).Message);
    }

    [Theory]
    [InlineData(null, "is required")]
    [InlineData("Data Source=site.db", "not a PostgreSQL connection string")]
    [InlineData("Host=127.0.0.1;Port=1", "cannot be opened")]
    public async Task PostgreSql_needs_a_connection_string_that_works(string? connectionString, string cause)
    {
        await using var site = new Site
        {
            ["Database:Provider"] = "PostgreSql",
            ["ConnectionStrings:Database"] = connectionString,
        };

        var failure = Assert.ThrowsAny<Exception>(() => site.NewVisitor());
        Assert.Matches($"^ConnectionStrings:Database.*{cause}", failure.Message);
    }
}
