namespace WebApp.IntegrationTests.Articles;

public sealed class RepeatedFormTests(Site site) : IClassFixture<Site>
{
    [Theory]
    [InlineData("")]
    [InlineData("chosen-")]
    public async Task A_new_article_sent_many_times_is_saved_once(string slugPrefix)
    {
        var title = Unique.Word();
        var author = await site.NewAuthorAsync();
        var slug = slugPrefix == "" ? "" : slugPrefix + title;
        var values = new { Title = title, Body = "Text", Tags = "a", Slug = slug };

        var landing = await RepeatAsync(author, await author.GetAsync("/en/write"), values);

        Assert.Equal($"/en/articles/{slugPrefix}{title}", landing.Path);
        Assert.Single((await author.GetAsync(landing.Link("[rel=author]"))).Texts(".articles h2"));
    }

    [Fact]
    public async Task A_repeated_edit_is_no_conflict_even_if_it_moved_the_article()
    {
        var title = Unique.Word();
        var author = await site.NewAuthorAsync();
        var editor = await author.GetAsync($"/en/write/{(await author.WriteAsync(draft: true)).Slug}");

        var landing = await RepeatAsync(author, editor, new { Title = title, Tags = "new" });

        Assert.Equal(($"/en/articles/{title}", "Your article is published."), (landing.Path, landing.Flash));
    }

    [Fact]
    public async Task A_repeated_delete_lands_and_spares_the_next_holder_of_the_slug()
    {
        var title = Unique.Word();
        var author = await site.NewAuthorAsync();
        var editor = await author.GetAsync($"/en/write/{(await author.WriteAsync(title)).Slug}");

        var landing = await RepeatAsync(author, editor, null, "#delete");
        var successor = await author.WriteAsync(title);
        await author.PostAsync(editor, form: "#delete");

        Assert.Equal("The article is deleted.", landing.Flash);
        Assert.Equal((title, HttpStatusCode.OK), (successor.Slug, (await author.GetAsync(successor.Path)).Status));
    }

    [Fact]
    public async Task Another_instance_knows_the_form()
    {
        var author = await site.NewAuthorAsync();
        var editor = await author.GetAsync("/en/write");
        var values = new { Title = Unique.Word(), Body = "Text" };
        await using var second = site.SecondInstance();
        var elsewhere = second.NewVisitor();
        elsewhere.Cookies.Add(author.Cookies.GetAllCookies());

        var answers = await Task.WhenAll(author.PostAsync(editor, values), elsewhere.PostAsync(editor, values));

        Assert.All(answers, answer => Assert.Equal($"/en/articles/{values.Title}", answer.Location));
    }

    [Fact]
    public async Task The_same_form_with_other_text_is_saved_too()
    {
        var author = await site.NewAuthorAsync();
        var editor = await author.GetAsync("/en/write");
        await author.PostAsync(editor, new { Title = "Twice", Body = "One" });

        var second = await author.FollowAsync(await author.PostAsync(editor, new { Title = "Twice", Body = "Two" }));

        Assert.Equal("Two", second.Text(".prose"));
    }

    /// <summary>Sends a form six times at once and then once more. All must lead to one page.</summary>
    private static async Task<Page> RepeatAsync(Visitor author, Page page, object? values, string form = "#editor")
    {
        var answers = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => author.PostAsync(page, values, form)));
        var last = await author.PostAsync(page, values, form);

        Assert.Equal(HttpStatusCode.Found, last.Status);
        Assert.All(answers, answer => Assert.Equal((last.Status, last.Location), (answer.Status, answer.Location)));
        return await author.FollowAsync(last);
    }
}
