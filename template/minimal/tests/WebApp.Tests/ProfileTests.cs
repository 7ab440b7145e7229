namespace WebApp.Tests;

public class ProfileTests(ITestOutputHelper output) : AppTest(output)
{
    [Fact]
    public async Task A_user_chooses_a_vanity_url_and_can_change_it()
    {
        var user = await NewUserAsync();
        var visitor = NewBrowser();
        Assert.DoesNotContain("Grace Hopper", await visitor.GetStringAsync("/en"));

        Assert.Contains("Your profile is saved.", await user.SaveProfileAsync("Grace"));
        Assert.Contains("Grace Hopper", await visitor.GetStringAsync("/grace"));
        Assert.Contains("Grace Hopper", await visitor.GetStringAsync("/en"));

        Assert.Contains("Tu perfil se ha guardado.", await user.SaveProfileAsync("hopper", "es"));
        Assert.Equal(HttpStatusCode.NotFound, (await visitor.GetAsync("/grace")).StatusCode);
    }

    [Theory]
    [InlineData("ADA", "ya está ocupada")]
    [InlineData("home", "ya está ocupada")]
    [InlineData("identity", "ya está ocupada")]
    [InlineData("css", "ya está ocupada")]
    [InlineData("es", "Usa entre 3 y 30")]
    [InlineData("robots.txt", "Usa entre 3 y 30")]
    public async Task A_name_that_is_taken_reserved_or_malformed_gives_a_form_error(string name, string error)
    {
        var user = await NewUserAsync();

        var page = await user.SaveProfileAsync(name, "es");

        // The form's attributes hold its messages too, so look only between the tags.
        Assert.Matches($">[^<>]*{error}", page);
    }

    [Fact]
    public async Task Of_two_users_who_race_for_a_name_one_gets_it()
    {
        var first = await NewUserAsync("first@example.test");
        var second = await NewUserAsync("second@example.test");

        var pages = await Task.WhenAll(first.SaveProfileAsync("grace"), second.SaveProfileAsync("grace"));

        Assert.Single(pages, page => page.Contains("Your profile is saved."));
        Assert.Single(pages, page => page.Contains("That address is taken."));
    }

    [Fact]
    public async Task A_post_with_no_antiforgery_token_gets_the_error_page()
    {
        var user = await NewUserAsync();

        var response = await user.PostAsync("/es/profile/edit", new FormUrlEncodedContent([]));

        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains("Algo ha fallado", await response.Content.ReadAsStringAsync());
    }
}
