using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Routing;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Accounts;

namespace WebApp.IntegrationTests.Admin;

public sealed class AdminTests(Site site) : IClassFixture<Site>
{
    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Only_a_user_granted_by_the_command_reaches_the_admin_page()
    {
        var admin = await site.NewAuthorAsync();
        var other = await site.NewAuthorAsync();

        var granted = await site.RunCommandAsync("admin", "grant", admin.Email);
        Assert.Equal(0, granted.ExitCode);
        Assert.Contains("is not confirmed", granted.Output);
        await admin.LogInAsync(admin.Email);

        Assert.Equal("Admin", (await admin.OpenAsync((await admin.GetAsync("/en")).Link("a[href$=admin]"))).Heading);
        Assert.Equal(HttpStatusCode.Forbidden, (await other.GetAsync("/en/admin")).Status);
        Assert.Equal(HttpStatusCode.Found, (await site.NewVisitor().GetAsync("/en/admin")).Status);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Granting_an_unknown_email_says_so_and_exits_non_zero()
    {
        site.StartServer();

        var result = await site.RunCommandAsync("admin", "grant", "nobody@example.test");

        Assert.Equal(1, result.ExitCode);
        Assert.Contains("Nobody has registered", result.Output);
    }

    [Fact]
    public async Task A_suspended_author_is_refused_at_every_write_endpoint_by_cookie_or_token_until_reinstated()
    {
        var (admin, author) = (await NewAdminAsync(), await site.NewAuthorAsync());
        var api = await site.NewApiClientAsync(author);
        var article = await author.WriteAsync();
        Task<Page> ToggleAsync() =>
            admin.SubmitAsync($"/en/admin?q=aUTHOR {author.Email[..12]}", form: "form[action*=authors]");

        // The search ignores letter case, and is still there after the change.
        Assert.Equal([author.Email], (await ToggleAsync()).Texts("[aria-labelledby=authors] .hint"));

        var writes = (
            from endpoint in site.Services.GetRequiredService<EndpointDataSource>().Endpoints.OfType<RouteEndpoint>()
            where endpoint.Metadata.GetMetadata<IAuthorizeData>() is { Policy: null }
            where endpoint.Metadata.GetMetadata<WhenSuspendedAttribute>() is not { Allow: true }
            where endpoint.RoutePattern.Parameters.All(parameter => parameter.Name is "culture" or "slug")
            let methods = endpoint.Metadata.GetMetadata<IHttpMethodMetadata>()?.HttpMethods ?? []
            from method in methods.Intersect(["POST", "PUT", "DELETE"])
            let pattern = endpoint.RoutePattern.RawText!
            let address = pattern.Replace("{culture:culture}", "en").Replace("{slug}", article.Slug)
            select (method, path: '/' + address.Trim('/'))).ToList();
        Assert.Contains(("DELETE", $"/api/articles/{article.Slug}"), writes);
        Assert.Contains(("POST", "/en/account/manage"), writes);
        foreach (var (method, path) in writes)
        {
            var page = await (path.Contains("/api/") ? api : author).SendAsync(new HttpMethod(method), path);
            var saysSuspended = page.Status == HttpStatusCode.Forbidden && page.Body.Contains("suspended");
            Assert.True(saysSuspended, $"{method} {path}: {page.Status}");
        }

        Assert.Equal(HttpStatusCode.OK, (await author.GetAsync(article.Path)).Status);
        await ToggleAsync();
        Assert.Equal(HttpStatusCode.Created, (await api.CreateArticleAsync()).Status);
    }

    [Fact]
    public async Task A_suspension_applies_to_a_cookie_issued_before_it()
    {
        var author = await site.NewAuthorAsync();

        await site.ExecuteSqlAsync(
            $"""UPDATE "AspNetUsers" SET "IsSuspended" = TRUE WHERE "Email" = '{author.Email}'""");

        Assert.Equal(HttpStatusCode.Forbidden, (await author.GetAsync("/en/write")).Status);
    }

    [Fact]
    public async Task An_unpublished_article_stays_hidden_until_an_admin_allows_it_and_its_author_publishes()
    {
        var (admin, author, visitor) = (await NewAdminAsync(), await site.NewAuthorAsync(), site.NewVisitor());
        var article = await author.WriteAsync(Unique.Word());
        Task<Page> ToggleAsync() =>
            admin.SubmitAsync($"/en/admin?q={article.Slug}", form: "form[action*='admin/articles']");
        await visitor.GetAsync(article.Path);

        await ToggleAsync();
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync(article.Path)).Status);

        var republished = await author.SubmitAsync($"/en/write/{article.Slug}", new { Draft = false });
        Assert.Contains("an admin has unpublished", republished.Flash);
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync(article.Path)).Status);

        await ToggleAsync();
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync(article.Path)).Status);

        await author.SubmitAsync($"/en/write/{article.Slug}", new { Draft = false });
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync(article.Path)).Status);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task Revoking_applies_at_once_to_a_cookie_issued_before_it()
    {
        var admin = await NewAdminAsync();

        Assert.Equal(0, (await site.RunCommandAsync("admin", "revoke", admin.Email)).ExitCode);

        Assert.Equal(HttpStatusCode.Forbidden, (await admin.GetAsync("/en/admin")).Status);
    }

    [Theory]
    [InlineData("/en/admin")]
    [InlineData("/_pipeline/api/stages")]
    public async Task A_suspended_admin_is_no_admin(string path)
    {
        await using var own = new Site { ["Inspector:Enabled"] = "true", ["Inspector:Policy"] = "Admin" };
        var admin = await own.NewAuthorAsync();
        await own.GrantAdminAsync(admin.Email);
        await admin.LogInAsync(admin.Email);
        Assert.Equal(HttpStatusCode.OK, (await admin.GetAsync(path)).Status);

        await own.ExecuteSqlAsync($"""UPDATE "AspNetUsers" SET "IsSuspended" = TRUE WHERE "Email" = '{admin.Email}'""");

        Assert.Equal(HttpStatusCode.Forbidden, (await admin.GetAsync(path)).Status);
    }

    [Fact]
    public async Task A_suspension_hides_the_profile_and_articles_until_it_is_lifted()
    {
        var word = Unique.Word();
        var admin = await NewAdminAsync();
        var author = await site.NewAuthorAsync(word);
        var article = await author.WriteAsync(word, tags: word);
        string[] pages = [article.Path, $"/es/articles/{word}", $"/api/articles/{word}", $"/{word}"];
        string[] lists =
        [
            "/en/articles", $"/en/articles?tag={word}", $"/en/articles?q={word}", "/api/articles", "/en/feed.xml",
            "/sitemap.xml",
        ];

        foreach (var isPublic in new[] { true, false, true })
        {
            foreach (var path in pages)
            {
                Assert.Equal(isPublic ? 200 : 404, (int)(await site.NewVisitor().GetAsync(path)).Status);
            }

            foreach (var path in lists)
            {
                // This header skips the response cache, which keeps a feed for a minute.
                var list = await site.NewVisitor().GetAsync(path, ("Cache-Control", "no-cache"));
                var entry = path == "/api/articles" ? word : $"/articles/{word}";
                Assert.True(isPublic == list.Body.Contains(entry), path);
            }

            await ToggleSuspensionAsync(admin, author);
        }
    }

    [Fact]
    public async Task Deleting_a_suspended_account_frees_its_address_only_when_an_admin_says_so()
    {
        var admin = await NewAdminAsync();
        var author = await site.NewAuthorAsync();
        await ToggleSuspensionAsync(admin, author);

        var confirmation = new { CurrentPassword = Visitor.Password };
        var deleted = await author.SubmitAsync("/en/account/data", confirmation, "form.danger");

        Assert.Contains("deleted", deleted.Flash);
        Assert.Contains("already exists", (await author.RegisterAsync()).Errors.Single());
        await ToggleSuspensionAsync(admin, author);
        Assert.Empty((await author.RegisterAsync()).Errors);
    }

    private static Task<Page> ToggleSuspensionAsync(Visitor admin, Visitor author) =>
        admin.SubmitAsync($"/en/admin?q={author.Email}", form: "form[action*=authors]");

    private async Task<Visitor> NewAdminAsync()
    {
        var admin = await site.NewAuthorAsync();
        await site.GrantAdminAsync(admin.Email);
        await admin.LogInAsync(admin.Email);
        return admin;
    }
}
