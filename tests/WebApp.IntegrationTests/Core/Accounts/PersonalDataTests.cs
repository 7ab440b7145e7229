using Microsoft.AspNetCore.Http.Timeouts;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Options;

namespace WebApp.IntegrationTests.Accounts;

public sealed class PersonalDataTests(Site site) : IClassFixture<Site>
{
    private const string Data = "/en/account/data";

    [Fact]
    public async Task The_download_has_the_profile_and_own_drafts_and_no_secrets_also_when_suspended()
    {
        var author = await site.NewAuthorAsync();
        await author.WriteAsync(body: "Public.", tags: "one, two");
        await author.WriteAsync(body: "Private.", draft: true);
        await (await site.NewAuthorAsync()).WriteAsync();
        await site.ExecuteSqlAsync(
            $"""UPDATE "AspNetUsers" SET "IsSuspended" = TRUE WHERE "Email" = '{author.Email}'""");

        var file = await author.SubmitAsync(Data);

        Assert.Equal(author.Email, (string?)file.Json["profile"]!["email"]);
        Assert.Equal(
            ["Public.", "Private."],
            file.Json["articles"]!.AsArray().Select(article => (string?)article!["body"]));
        Assert.DoesNotMatch("(?i)hash|stamp|key|token", file.Body);
        Assert.Contains("no-store", file.Header("Cache-Control"));
        Assert.StartsWith("attachment", file.Header("Content-Disposition"));
    }

    [Fact]
    public async Task The_download_is_whole_however_short_the_sites_timeout()
    {
        await using var own = new Site();
        var author = await own.NewAuthorAsync();
        var api = await own.NewApiClientAsync(author);
        for (var written = 0; written < 51; written++)
        {
            await api.CreateArticleAsync();
        }

        var form = await author.GetAsync(Data);
        var timeouts = own.Services.GetRequiredService<IOptionsMonitor<RequestTimeoutOptions>>().CurrentValue;
        timeouts.DefaultPolicy = new RequestTimeoutPolicy { Timeout = TimeSpan.FromTicks(1) };

        Assert.Equal(51, (await author.PostAsync(form)).Json["articles"]!.AsArray().Count);
    }

    [Fact]
    public async Task Deleting_takes_the_password_and_ends_articles_cached_pages_cookies_and_tokens()
    {
        var author = await site.NewAuthorAsync();
        var visitor = site.NewVisitor();
        var otherBrowser = site.NewVisitor();
        var word = Unique.Word();
        var api = await site.NewApiClientAsync(author);
        await otherBrowser.LogInAsync(author.Email);
        var article = await author.WriteAsync(word, tags: word);
        await visitor.GetAsync(article.Path);
        var refused = await author.SubmitAsync(Data, new { CurrentPassword = "a wrong guess" }, "form.danger");
        Assert.Single(refused.Errors);
        Assert.True((await visitor.GetAsync(article.Path)).IsCacheHit);

        var deleted = await author.SubmitAsync(Data, new { CurrentPassword = Visitor.Password }, "form.danger");
        Assert.Contains("deleted", deleted.Flash);

        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync(article.Path)).Status);
        Assert.False(await author.IsSignedInAsync());
        Assert.False(await otherBrowser.IsSignedInAsync());
        (await api.CreateArticleAsync()).AssertProblem(401);
        await (await site.NewAuthorAsync()).WriteAsync();
        Assert.Empty((await visitor.GetAsync($"/api/articles?q={word}")).Json["items"]!.AsArray());
        Assert.Empty((await visitor.GetAsync($"/api/articles?tag={word}")).Json["items"]!.AsArray());
    }
}
