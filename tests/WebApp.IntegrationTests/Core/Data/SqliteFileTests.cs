using System.Runtime.Versioning;
using System.Text;
using Microsoft.AspNetCore.Identity;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Data;
using WebApp.Transfer;

namespace WebApp.IntegrationTests.Data;

/// <summary>SQLite's write lock, and what the site's files give away.</summary>
public sealed class SqliteFileTests
{
    public SqliteFileTests() => Assert.SkipWhen(PostgresDatabase.IsForEverySite, "These are SQLite's.");

    [Fact]
    public async Task Every_kind_of_write_waits_for_the_lock_without_a_thread_while_readers_carry_on()
    {
        await using var site = new Site();
        Func<SiteDb, Task>[] kinds =
        [
            db => db.Users.ExecuteUpdateAsync(setters => setters.SetProperty(user => user.Bio, "Changed")),
            db => db.Roles.Where(role => role.Name == "None").ExecuteDeleteAsync(),
            db => db.Database.ExecuteSqlRawAsync("update AspNetUsers set Bio = ''"),
            db => db.Database.SqlQueryRaw<string>("UPDATE AspNetUsers SET Bio = '' RETURNING Id").ToListAsync(),
            db => db.Database.BeginTransactionAsync(),
            db =>
            {
                db.Roles.Add(new(Unique.Word()));
                return db.SaveChangesAsync();
            },
        ];
        var holder = HoldTheLock(site);

        // A write that blocked its thread would never come back from this line.
        var writes = kinds.Select(kind => InScopeAsync(site, kind)).ToList();
        Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync("/en/articles")).Status);
        Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync("/health/ready")).Status);
        Assert.DoesNotContain(writes, write => write.IsCompleted);

        holder.Dispose();
        await Task.WhenAll(writes);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task A_synchronous_save_waits_in_the_queue_too(int rows)
    {
        await using var site = new Site { ["ConnectionStrings:Database"] = "Default Timeout=1;Pooling=false" };
        using var holder = HoldTheLock(site);
        await using var scope = site.Services.CreateAsyncScope();
        var db = scope.ServiceProvider.GetRequiredService<SiteDb>();
        db.Roles.AddRange(Enumerable.Range(0, rows).Select(_ => new IdentityRole(Unique.Word())));

        var failure = Assert.ThrowsAny<Exception>(() => db.SaveChanges());

        // These are the queue's words. The driver's own are "database is locked".
        Assert.Equal("The database is locked by another writer.", failure.GetBaseException().Message);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_writer_that_waits_too_long_gets_503_and_keeps_the_text()
    {
        await using var site = new Site { ["ConnectionStrings:Database"] = "Default Timeout=1;Pooling=false" };
        var author = await site.NewAuthorAsync();
        author.Client.DefaultRequestHeaders.Add("Sec-Fetch-Site", "same-origin");
        using var holder = HoldTheLock(site);

        var page = await author.WriteAsync(body: "Hours of work");

        Assert.Equal(HttpStatusCode.ServiceUnavailable, page.Status);
        Assert.NotNull(page.Header("Retry-After"));
        Assert.Contains("Hours of work", page.Body);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task A_deleted_account_leaves_no_text_in_the_files()
    {
        await using var site = new Site();
        var leaver = await site.NewAuthorAsync();
        var stayer = await site.NewAuthorAsync();
        for (var number = 0; number < 60; number++)
        {
            await leaver.WriteAsync($"Zqxsecret {number}", "Some zqxsecret text.", tags: "zqxsecret");
            await stayer.WriteAsync(body: "Some zqykept text.");
        }

        Assert.Contains("xsecret", ReadFiles(site));

        await leaver.SubmitAsync("/en/account/data", new { CurrentPassword = Visitor.Password }, "form.danger");

        var bytes = ReadFiles(site);
        Assert.DoesNotContain("xsecret", bytes);
        Assert.DoesNotContain(leaver.Email, bytes, StringComparison.OrdinalIgnoreCase);
        Assert.NotEmpty((await stayer.GetAsync("/api/articles?q=zqykept")).Json["items"]!.AsArray());
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Only_the_owner_can_read_what_the_site_writes(bool isNew)
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        await using var site = new Site { StartsEmpty = isNew };
        await site.NewAuthorAsync();

        Assert.True(File.Exists(site.Folder["site.db-wal"]));
        AssertOwnerOnly(site.Folder.Path);
    }

    [Fact]
    public async Task Only_the_owner_can_read_mail_on_disk()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        await using var site = new Site();
        var author = await site.NewAuthorAsync();

        await author.SubmitAsync("/en/account/forgot-password", new { author.Email });
        await Eventually.TrueAsync(
            () => Task.FromResult(
                Directory.GetFiles(site.Folder.Path, "*.eml", SearchOption.AllDirectories).Length > 0),
            "a mail on disk");

        AssertOwnerOnly(site.Folder.Path);
    }

    [Fact]
    public async Task Only_the_owner_can_read_an_export()
    {
        if (OperatingSystem.IsWindows())
        {
            Assert.Skip("Windows has no file modes.");
            return;
        }

        await using var site = new Site();
        using var folder = new TempFolder();
        var author = await site.NewAuthorAsync();
        var client = await site.NewApiClientAsync(author);
        var picture = await client.AddPictureAsync(SamplePictures.Flag());
        await author.WriteAsync(body: $"![A flag]({picture})", draft: true);

        await using var scope = site.Services.CreateAsyncScope();
        var report = new TransferReport(TextWriter.Null, TextWriter.Null);
        await ActivatorUtilities.CreateInstance<Exporter>(scope.ServiceProvider, report).ExportAsync(folder["export"]);

        Assert.NotEmpty(Directory.GetFiles(folder["export"], "*.md"));
        Assert.Single(Directory.GetFiles(folder["export/_media"]));
        AssertOwnerOnly(folder.Path);
    }

    [UnsupportedOSPlatform("windows")]
    private static void AssertOwnerOnly(string folder)
    {
        foreach (var file in Directory.GetFileSystemEntries(folder, "*", SearchOption.AllDirectories))
        {
            var others = File.GetUnixFileMode(file) & (UnixFileMode.GroupRead | UnixFileMode.OtherRead);
            Assert.True(others == UnixFileMode.None, file);
        }
    }

    private static SqliteConnection HoldTheLock(Site site)
    {
        site.StartServer();
        var connection = new SqliteConnection($"Data Source={site.Folder["site.db"]};Pooling=false");
        connection.Open();
        connection.BeginTransaction();
        return connection;
    }

    private static async Task InScopeAsync(Site site, Func<SiteDb, Task> work)
    {
        await using var scope = site.Services.CreateAsyncScope();
        await work(scope.ServiceProvider.GetRequiredService<SiteDb>());
    }

    private static string ReadFiles(Site site)
    {
        var text = new StringBuilder();
        foreach (var name in new[] { "site.db", "site.db-wal" })
        {
            using var file = File.Open(site.Folder[name], FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var reader = new StreamReader(file, Encoding.Latin1);
            text.Append(reader.ReadToEnd());
        }

        return text.ToString();
    }
}
