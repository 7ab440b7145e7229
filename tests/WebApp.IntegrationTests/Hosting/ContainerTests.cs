namespace WebApp.IntegrationTests.Hosting;

public sealed class ContainerTests
{
    [Theory]
    [InlineData("Default", "Microsoft.Extensions.DependencyInjection", "Production")]
    [InlineData("Autofac", "Autofac.Extensions.DependencyInjection", "Production")]
    [InlineData("Lamar", "Lamar", "Production")]
    [InlineData("autofac", "Autofac.Extensions.DependencyInjection", "Development")]
    [InlineData("lamar", "Lamar", "Development")]
    public async Task The_main_journey_passes_under_each_container(
        string container,
        string assembly,
        string environment)
    {
        await using var site = new Site { Environment = environment, ["Hosting:Container"] = container };
        var name = Unique.Word();

        var author = await site.NewAuthorAsync(name);
        var article = await author.WriteAsync(body: "Resolved.");
        var visitor = site.NewVisitor();

        Assert.Equal(assembly, site.Services.GetType().Assembly.GetName().Name);
        Assert.Contains("Resolved.", (await visitor.GetAsync(article.Path)).Body);
        Assert.True((await visitor.GetAsync(article.Path)).IsCacheHit);
        Assert.Contains(article.Heading, (await visitor.GetAsync($"/{name}")).Text("main"));
        Assert.Single((await visitor.SubmitAsync($"/en/reading-list?add={article.Slug}")).Texts(".rows a"));
        var api = await site.NewApiClientAsync(author);
        Assert.Equal(HttpStatusCode.Created, (await api.CreateArticleAsync()).Status);
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync("/openapi/v1.json")).Status);
        Assert.Equal(HttpStatusCode.OK, (await visitor.GetAsync("/health/ready")).Status);
        var missing = await visitor.GetAsync("/es/missing");
        Assert.Equal((HttpStatusCode.NotFound, "es"), (missing.Status, missing.Language));
        if (environment == "Production")
        {
            var error = await visitor.GetAsync("/es/demo/throw");
            Assert.Equal((HttpStatusCode.InternalServerError, "es"), (error.Status, error.Language));
        }
    }
}
