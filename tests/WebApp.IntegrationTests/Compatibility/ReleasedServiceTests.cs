using System.Data;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Localization;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;
using WebApp.Accounts;
using WebApp.Admin;
using WebApp.Articles;
using WebApp.Data;
using WebApp.Guide;
using WebApp.IntegrationTests.Accounts;
using WebApp.Mail;
using WebApp.Profiles;
using WebApp.Transfer;

#pragma warning disable CS0618 // The obsolete members are what is tested.

namespace WebApp.IntegrationTests.Compatibility;

public sealed class ReleasedServiceTests : IAsyncDisposable
{
    private readonly ReleasedConstructorSite _site = new();
    private readonly AsyncServiceScope _scope;

    public ReleasedServiceTests() => _scope = _site.Services.CreateAsyncScope();

    [Fact]
    public async Task AccountMail_sends_with_the_links_that_it_was_given()
    {
        var author = await _site.NewAuthorAsync();
        await Get<AccountMail>().StopAsync(CancellationToken.None);
        var otherSite = Options.Create(new SiteOptions { PublicUrl = "https://other.example.test" });
        var links = ActivatorUtilities.CreateInstance<MailLinks>(_scope.ServiceProvider, otherSite);
        using var mail = new AccountMail(
            Get<IServiceScopeFactory>(),
            Get<MailSender>(),
            links,
            Get<IStringLocalizer<Text>>(),
            NullLogger<AccountMail>.Instance);
        await mail.StartAsync(CancellationToken.None);

        mail.Queue(MailPurpose.PasswordReset, author.Email);

        Assert.StartsWith("https://other.example.test/", await Mailbox.TakeLinkFromDiskAsync(_site));
        await mail.StopAsync(CancellationToken.None);
    }

    [Fact]
    public async Task SecondFactor_takes_a_recovery_code_once()
    {
        var author = await _site.NewAuthorAsync();
        var user = (await Get<UserManager<SiteUser>>().FindByNameAsync(author.Email))!;
        var factor = Get<SecondFactor>();
        var codes = SecondFactor.NewRecoveryCodes();
        await factor.NewKeyAsync(user);
        await factor.EnableAsync(user, codes);

        Assert.True((await factor.CheckAsync(user, codes[0])).Succeeded);
        Assert.False((await factor.CheckAsync(user, codes[0])).Succeeded);
    }

    [Fact]
    public async Task Importer_imports_a_folder()
    {
        using var folder = new TempFolder();
        await File.WriteAllTextAsync(folder["tea.md"], "---\ntitle: Tea\n---\nSome text.");
        var report = new TransferReport(TextWriter.Null, TextWriter.Null);
        var users = Get<UserManager<SiteUser>>();

        await new Importer(Get<SiteDb>(), Get<ArticleWriter>(), users, Get<PageCache>(), TimeProvider.System, report)
            .ImportAsync(folder.Path);

        Assert.Equal("Tea", (await _site.NewVisitor().GetAsync("/en/articles/tea")).Heading);
    }

    [Fact]
    public async Task GuideSeeder_puts_back_a_chapter_with_its_code()
    {
        await _site.ExecuteSqlAsync("""DELETE FROM "Articles" WHERE "Slug" = 'routing'""");
        var logger = NullLogger<GuideSeeder>.Instance;

        await new GuideSeeder(Get<SiteDb>(), Get<ArticleWriter>(), Get<PageCache>(), TimeProvider.System, logger)
            .SeedAsync(CancellationToken.None);

        var chapter = await _site.NewVisitor().GetAsync("/en/articles/routing");
        Assert.Contains("app.UseRouting();", chapter.Text(".prose"));
    }

    [Fact]
    public async Task KeepConnectionOpen_leaves_the_connection_open_after_a_command()
    {
        var options = new DbContextOptionsBuilder()
            .UseSqlite($"Data Source={_site.Folder["other.db"]};Pooling=false")
            .AddInterceptors(new KeepConnectionOpen())
            .Options;
        await using var db = new DbContext(options);

        await db.Database.ExecuteSqlRawAsync("SELECT 1");

        Assert.Equal(ConnectionState.Open, db.Database.GetDbConnection().State);
    }

    [Fact]
    public void The_page_models_hold_what_they_are_given()
    {
        var articles = new Paged<ArticleSummary>([], Page: 2, HasMore: false);
        var profile = new ProfilePage("1", "Name", VanityUrl: null, Bio: "", articles);
        var admin = new AdminPage(new([], 1, false), new([], 3, false), Query: "tea");

        Assert.Equal((2, 3, "tea"), (profile.Articles.Page, admin.Articles.Page, admin.Query));
    }

    public async ValueTask DisposeAsync()
    {
        await _scope.DisposeAsync();
        await _site.DisposeAsync();
    }

    private T Get<T>()
        where T : notnull => _scope.ServiceProvider.GetRequiredService<T>();
}
