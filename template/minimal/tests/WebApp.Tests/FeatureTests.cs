using System.IO.Compression;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Razor.Hosting;

namespace WebApp.Tests;

/// <summary>One test for each feature, in the order of the home page.</summary>
public class FeatureTests(ITestOutputHelper output) : AppTest(output)
{
    [Fact]
    public async Task An_exception_gives_the_error_page_and_only_the_test_sees_its_message()
    {
        var response = await NewBrowser().GetAsync("/es/home/throw");

        var page = await response.Content.ReadAsStringAsync();
        Assert.Equal(HttpStatusCode.InternalServerError, response.StatusCode);
        Assert.Contains("Algo ha fallado", page);
        Assert.DoesNotContain("thrown on purpose", page);
        Assert.Contains("thrown on purpose", TestContext.Current.TestOutputHelper!.Output);
    }

    [Fact]
    public async Task Http_redirects_to_https_and_browsers_are_told_to_stay_there()
    {
        var browser = NewBrowser(followRedirects: false);

        var plain = await browser.GetAsync("http://example.test/en");
        var secure = await browser.GetAsync("https://example.test/en");

        Assert.Equal(new Uri("https://example.test/en"), plain.Headers.Location);
        Assert.True(secure.Headers.Contains("Strict-Transport-Security"));
    }

    [Fact]
    public async Task A_static_file_is_served_at_an_address_with_a_fingerprint()
    {
        var browser = NewBrowser();
        var link = Regex.Match(await browser.GetStringAsync("/en"), @"/css/site\.\w+\.css");

        Assert.True(link.Success);
        Assert.Contains("color-scheme", await browser.GetStringAsync(link.Value));
    }

    [Fact]
    public async Task A_vanity_url_is_rewritten_to_the_profile_with_no_redirect()
    {
        var page = await NewBrowser(followRedirects: false).GetStringAsync("/Ada");

        Assert.Contains("<h1>Ada Lovelace</h1>", page);
    }

    [Theory]
    [InlineData("/es/profile/details/ada", HttpStatusCode.OK, "Ada Lovelace")]
    [InlineData("/home", HttpStatusCode.OK, "Twelve things to try")]
    [InlineData("/es/missing", HttpStatusCode.NotFound, "no encontrada")]
    [InlineData("/fr", HttpStatusCode.NotFound, "Page not found")]
    [InlineData("/nobody", HttpStatusCode.NotFound, "Page not found")]
    [InlineData("/error", HttpStatusCode.NotFound, "Page not found")]
    public async Task Routing_finds_an_action_or_gives_a_404(string url, HttpStatusCode status, string text)
    {
        var response = await NewBrowser().GetAsync(url);

        Assert.Equal(status, response.StatusCode);
        Assert.Contains(text, await response.Content.ReadAsStringAsync());
    }

    [Fact]
    public async Task The_language_comes_from_the_address_and_then_from_the_browser()
    {
        var english = NewBrowser();
        var spanish = NewBrowser();
        spanish.DefaultRequestHeaders.Add("Accept-Language", "es-MX");

        Assert.Contains("Doce cosas", await english.GetStringAsync("/es"));
        Assert.Contains("Twelve things", await spanish.GetStringAsync("/en"));
        Assert.Contains("Doce cosas", await spanish.GetStringAsync("/"));
        Assert.Contains("Twelve things", await english.GetStringAsync("/"));
    }

    [Fact]
    public async Task A_protected_page_sends_a_visitor_to_log_in_and_lets_a_user_in()
    {
        var user = await NewUserAsync();

        Assert.Contains("<h1>Log in</h1>", await NewBrowser().GetStringAsync("/en/profile/edit"));
        Assert.Contains("<h1>Your profile</h1>", await user.GetStringAsync("/en/profile/edit"));
    }

    [Fact]
    public async Task A_page_is_compressed_if_the_browser_asks_and_it_holds_no_secret()
    {
        var browser = NewBrowser();
        browser.DefaultRequestHeaders.Add("Accept-Encoding", "br");

        var home = await browser.GetAsync("/en");
        var login = await browser.GetAsync("/identity/account/login");

        Assert.Contains("br", home.Content.Headers.ContentEncoding);
        Assert.Empty(login.Content.Headers.ContentEncoding);

        // A browser that does not ask gets the same page from the cache, uncompressed.
        var brotli = new BrotliStream(await home.Content.ReadAsStreamAsync(), CompressionMode.Decompress);
        using var reader = new StreamReader(brotli);
        Assert.Equal(await reader.ReadToEndAsync(), await NewBrowser().GetStringAsync("/en"));
    }

    [Fact]
    public async Task Visitors_share_a_cached_page_and_a_user_has_their_own()
    {
        var user = await NewUserAsync("grace@example.test");
        await user.GetStringAsync("/en");

        var first = await NewBrowser().GetAsync("/en");
        var second = await NewBrowser().GetAsync("/en");

        // Only a response from the cache has an Age header.
        Assert.Null(first.Headers.Age);
        Assert.NotNull(second.Headers.Age);
        Assert.DoesNotContain("grace@example.test", await second.Content.ReadAsStringAsync());
        Assert.Contains("grace@example.test", await user.GetStringAsync("/en"));
    }

    [Fact]
    public async Task A_TempData_message_travels_in_a_cookie_and_is_shown_once_to_its_owner()
    {
        var owner = NewBrowser(followRedirects: false);
        await owner.GetStringAsync("/en"); // Puts the page in the cache.

        var redirect = await owner.GetAsync("/en/home/greet");

        Assert.Contains("CookieTempDataProvider", Assert.Single(redirect.Headers.GetValues("Set-Cookie")));
        Assert.Contains("Hello!", await owner.GetStringAsync(redirect.Headers.Location));
        Assert.DoesNotContain("Hello!", await owner.GetStringAsync("/en"));
        Assert.DoesNotContain("Hello!", await NewBrowser().GetStringAsync("/en"));
    }

    [Fact]
    public async Task The_view_component_turns_its_tag_into_a_list_of_profiles()
    {
        var page = await NewBrowser().GetStringAsync("/en");

        Assert.Contains("<a href=\"/ada\">Ada Lovelace</a>", page);
        Assert.DoesNotContain("<vc:", page);
    }

    [Fact]
    public async Task A_view_is_a_class_that_the_build_put_in_the_apps_dll()
    {
        var views = new RazorCompiledItemLoader().LoadItems(typeof(Program).Assembly);

        var home = Assert.Single(views, view => view.Identifier == "/Views/Home/Index.cshtml");
        Assert.Contains(home.Type.Name, await NewBrowser().GetStringAsync("/en"));
    }
}
