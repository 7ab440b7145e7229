using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace WebApp.IntegrationTests.Compatibility;

public sealed class ReleasedControllerTests(ReleasedConstructorSite site) : IClassFixture<ReleasedConstructorSite>
{
    [Fact]
    public async Task An_author_registers_writes_and_is_listed()
    {
        var (name, title) = (Unique.Word(), Unique.Word());
        var author = await site.NewAuthorAsync(name);
        var article = await author.WriteAsync(title);
        var visitor = site.NewVisitor();

        Assert.Equal(title, article.Heading);
        Assert.Contains(title, (await visitor.GetAsync("/en/articles")).Texts(".articles h2"));
        Assert.Contains(title, (await visitor.GetAsync($"/{name}")).Text("main"));
        Assert.Contains(article.Path, (await visitor.GetAsync("/sitemap.xml")).Body);
        Assert.Contains(title, (await author.SubmitAsync("/en/account/data")).Json["articles"]!.ToJsonString());
    }

    [Fact]
    public async Task A_profile_is_saved_but_not_under_a_reserved_name()
    {
        var name = Unique.Word();
        var author = await site.NewAuthorAsync(name);

        await author.SubmitAsync("/en/account/manage", new { Bio = "I like **tea**." });
        var refused = await author.SubmitAsync("/en/account/manage", new { VanityUrl = "health" });

        Assert.Equal("tea", (await author.GetAsync($"/{name}")).Text("main strong"));
        Assert.Single(refused.Errors);
    }

    [Fact]
    public async Task An_admin_sees_the_articles()
    {
        var title = Unique.Word();
        var admin = await site.NewAuthorAsync();
        await site.GrantAdminAsync(admin.Email);
        await admin.LogOutAsync();
        await admin.LogInAsync(admin.Email);
        await admin.WriteAsync(title);

        Assert.Contains(title, (await admin.GetAsync("/en/admin")).Text("main"));
    }

    [Fact]
    public async Task A_confirmation_is_sent_again()
    {
        var author = await site.NewAuthorAsync();

        var page = await author.SubmitAsync("/en/account/resend-confirmation", new { author.Email });

        Assert.NotNull(page.Flash);
    }

    [Fact]
    public async Task The_error_page_and_the_map_are_drawn()
    {
        var missing = await site.NewVisitor().GetAsync("/es/articles/no-such-article");
        var home = await site.NewVisitor().GetAsync("/en");

        Assert.Equal((HttpStatusCode.NotFound, "es"), (missing.Status, missing.Language));
        Assert.Contains("Routing", home.Texts(".map li"));
    }

    [Fact]
    public async Task The_container_can_choose_a_constructor_for_every_controller()
    {
        await using var plain = new Site();
        await using var asServices = plain.WithWebHostBuilder(builder =>
            builder.ConfigureServices(services => services.AddControllersWithViews().AddControllersAsServices()));
        await using var scope = asServices.Services.CreateAsyncScope();
        var controllers = typeof(Program).Assembly.GetExportedTypes()
            .Where(type => type.IsSubclassOf(typeof(ControllerBase)) && !type.IsAbstract)
            .ToList();

        Assert.NotEmpty(controllers);
        Assert.All(controllers, type => Assert.IsType(type, scope.ServiceProvider.GetService(type)));
    }
}
