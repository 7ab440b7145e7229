namespace WebApp.BrowserTests.Guide;

public sealed class LanguageSwitchTests
{
    [Theory]
    [InlineData("section-in-this-site", "En este sitio")]
    [InlineData("exercises", "Ejercicios")]
    public async Task Switching_language_keeps_the_place_in_a_chapter(string id, string spanishHeading)
    {
        await using var site = new KestrelSite();
        await using var tab = await Tab.OpenAsync(site.Address);
        await tab.Page.GotoAsync($"/en/articles/cors#{id}");

        await tab.FollowAsync("Español");

        await Expect(tab.Page.Locator(":target")).ToHaveTextAsync(spanishHeading);
        await Expect(tab.Page.Locator(":target")).ToBeInViewportAsync();
    }
}
