namespace WebApp.IntegrationTests.Compatibility;

public sealed class PublishedSourceTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task This_site_shows_its_source_in_Production_without_a_setting()
    {
        var visitor = site.NewVisitor();

        Assert.Contains("app.UseRouting();", (await visitor.GetAsync("/guide/source/Program.cs")).Body);
        Assert.Contains("app.UseRouting();", (await visitor.GetAsync("/en/articles/routing")).Text(".prose"));
    }
}
