namespace WebApp.IntegrationTests.HouseRules;

/// <summary>What commit 289906e stored. It also has a picture, a former slug and an old address.</summary>
public sealed class Version2Tests() : StoredDataTests("Version2", firstArticleId: 77, vanityUrl: "/first-writer")
{
    private const string PicturePath = "_media/eb5dc9e428449067b21f7ae5a1226b72-3x2.png";

    protected override async Task AssertArticlesAsync(Site site)
    {
        await base.AssertArticlesAsync(site);
        var visitor = site.NewVisitor();

        var article = await visitor.GetAsync("/en/articles/notes-on-c");
        Assert.Equal($"/{PicturePath}", article.Find(".prose img").GetAttribute("src"));
        Assert.Equal(
            File.ReadAllBytes(Path.Combine(Stored, "export", PicturePath)),
            await visitor.Client.GetByteArrayAsync($"/{PicturePath}"));

        var formerSlug = await visitor.GetAsync("/en/articles/first-notes");
        Assert.Equal(HttpStatusCode.MovedPermanently, formerSlug.Status);
        Assert.Equal("Notes on C#", (await visitor.FollowAsync(formerSlug)).Heading);

        var oldAddress = await visitor.GetAsync("/2020/01/02/membrillo.html");
        Assert.Equal(HttpStatusCode.MovedPermanently, oldAddress.Status);
        Assert.Equal("El año del membrillo", (await visitor.FollowAsync(oldAddress)).Heading);
    }
}
