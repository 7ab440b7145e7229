using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Data;
using WebApp.Media;
using static WebApp.IntegrationTests.Support.SamplePictures;

namespace WebApp.IntegrationTests.Publishing.Media;

public sealed class PictureLifeTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task A_picture_is_immutable_until_its_last_owner_deletes_it()
    {
        var author = await site.NewAuthorAsync();
        var client = await site.NewApiClientAsync(author);
        var other = await site.NewApiClientAsync();
        var visitor = site.NewVisitor();
        var file = Noise();
        var url = await client.AddPictureAsync(file);
        var resource = $"/api/pictures/{Path.GetFileName(url)}";

        var served = await visitor.GetAsync(url);
        var head = await visitor.SendAsync(HttpMethod.Head, url);
        Assert.Equal("max-age=31536000, immutable", served.Header("Cache-Control"));
        Assert.Equal("nosniff", served.Header("X-Content-Type-Options"));
        Assert.Equal(served.Header("Content-Length"), head.Header("Content-Length"));
        var revalidated = await visitor.GetAsync(url, ("If-None-Match", served.Header("ETag")!));
        Assert.Equal(HttpStatusCode.NotModified, revalidated.Status);
        Assert.Equal(url, (string?)(await client.GetAsync("/api/pictures")).Json["items"]![0]!["url"]);
        Assert.Empty((await other.GetAsync("/api/pictures")).Json["items"]!.AsArray());
        Assert.Equal(HttpStatusCode.NotFound, (await other.SendAsync(HttpMethod.Delete, resource)).Status);

        Assert.Equal(url, await other.AddPictureAsync(file));
        var list = await author.SubmitAsync((await author.GetAsync("/en/pictures")).Link(".pictures a"));
        Assert.False(list.Has(".pictures"));
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync(url)).Status);

        await other.SendAsync(HttpMethod.Delete, resource);
        var gone = await visitor.GetAsync(url);
        Assert.Equal(HttpStatusCode.NotFound, gone.Status);
        Assert.DoesNotContain("immutable", gone.Header("Cache-Control") ?? "");
    }

    [Fact]
    public async Task A_suspended_authors_picture_is_shown_only_to_them()
    {
        var author = await site.NewAuthorAsync();
        var url = await (await site.NewApiClientAsync(author)).AddPictureAsync(Noise());
        Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync(url)).Status);

        await site.ExecuteSqlAsync(
            $"""UPDATE "AspNetUsers" SET "IsSuspended" = TRUE WHERE "Email" = '{author.Email}'""");

        var own = await author.GetAsync(url);
        Assert.Equal(HttpStatusCode.OK, own.Status);
        Assert.Contains("no-store", own.Header("Cache-Control"));
        Assert.Equal(HttpStatusCode.NotFound, (await site.NewVisitor().GetAsync(url)).Status);
    }

    [Fact]
    public async Task Pictures_are_in_the_download_of_an_account_and_go_with_it()
    {
        var author = await site.NewAuthorAsync();
        var url = await (await site.NewApiClientAsync(author)).AddPictureAsync(Noise());

        var download = await author.SubmitAsync("/en/account/data");
        var picture = Assert.Single(download.Json["pictures"]!.AsArray())!;
        Assert.Equal(await author.Client.GetByteArrayAsync(url), Convert.FromBase64String((string)picture["bytes"]!));

        await author.SubmitAsync("/en/account/data", new { CurrentPassword = Visitor.Password }, "form.danger");
        await using var scope = site.Services.CreateAsyncScope();
        var store = scope.ServiceProvider.GetRequiredService<PictureStore>();
        Assert.Null(await store.ReadAsync(Path.GetFileName(url), default));
    }

    [Fact]
    public async Task An_import_is_not_held_to_the_quota()
    {
        await using var full = new Site { ["Pictures:QuotaMegabytes"] = "0" };
        await using var scope = full.Services.CreateAsyncScope();
        var store = scope.ServiceProvider.GetRequiredService<PictureStore>();
        var owner = await scope.ServiceProvider.GetRequiredService<SiteDb>().Users.FirstAsync();

        Assert.IsType<PictureResult.Refused>(await store.AddAsync(new MemoryStream(Flag()), owner.Id, default));
        var imported = await store.ImportAsync(new MemoryStream(Flag()), owner.Id, default);
        var added = Assert.IsType<PictureResult.Added>(imported);
        Assert.Equal(added, await store.ImportAsync(new MemoryStream(Flag()), owner.Id, default));
        Assert.Equal(HttpStatusCode.OK, (await full.NewVisitor().GetAsync(added.Address)).Status);
    }
}
