namespace WebApp.IntegrationTests.Guide;

/// <summary>The route /guide/source/… starts with a name that a user could take before that route existed.</summary>
public sealed class GuideNameTests(Site site) : IClassFixture<Site>
{
    [Fact]
    public async Task The_name_stays_its_holders_and_then_leads_to_the_guide()
    {
        var holder = await site.NewAuthorAsync();
        await site.ExecuteSqlAsync($"""
            UPDATE "AspNetUsers" SET "VanityUrl" = 'guide', "NormalizedVanityUrl" = 'guide'
            WHERE "Email" = '{holder.Email}'
            """);

        await holder.SubmitAsync("/en/account/manage", new { DisplayName = "The holder" });
        Assert.Equal("The holder", (await site.NewVisitor().GetAsync("/guide")).Heading);

        await holder.SubmitAsync("/en/account/manage", new { VanityUrl = "" });
        Assert.Equal("/en/guide", (await site.NewVisitor().GetAsync("/guide")).Location);
    }
}
