namespace WebApp.IntegrationTests.Markup;

/// <summary>What the site does with rendered Markdown. The renderer's own tests are in WebApp.Content.Tests.</summary>
public sealed class RichTextPageTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("en", "Warning", "Task done", "Footnotes")]
    [InlineData("es", "Advertencia", "Tarea hecha", "Notas al pie")]
    public async Task Added_words_are_in_the_articles_language(string language, string alert, string task, string notes)
    {
        var author = await site.NewAuthorAsync();
        var form = new { Title = Unique.Word(), Body = "> [!WARNING]\n> Frost.[^1]\n\n- [x] dig\n\n[^1]: Ibid." };

        var page = await author.SubmitAsync($"/{language}/write", form);

        Assert.Equal(alert, page.Text(".prose [role=note] .callout-title"));
        Assert.True(page.Has($".prose input[aria-label='{task}']"));
        Assert.True(page.Has($".prose section[aria-label='{notes}']"));
    }

    [Fact]
    public async Task Search_finds_code_but_not_a_comment()
    {
        var hidden = Unique.Word();
        var inCode = Unique.Word();
        var author = await site.NewAuthorAsync();
        await author.WriteAsync(body: $"Text <!-- {hidden} --> and `<!-- {inCode} -->`");

        Assert.Empty((await author.GetAsync($"/api/articles?q={hidden}")).Json["items"]!.AsArray());
        Assert.Single((await author.GetAsync($"/api/articles?q={inCode}")).Json["items"]!.AsArray());
    }
}
