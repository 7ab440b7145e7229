using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using WebApp.IntegrationTests.Ordinary;

namespace WebApp.IntegrationTests.Accounts;

public sealed class RevokedTokenTests(SiteWithOrdinaryControllers site) : IClassFixture<SiteWithOrdinaryControllers>
{
    [Theory]
    [InlineData("/en/account/password", "form[action$=everywhere]")]
    [InlineData("/en/account/password", "form[action$=password]")]
    [InlineData("/en/account/data", "form[action$=delete]")]
    public async Task An_old_token_reads_nothing_that_needs_a_user(string page, string form)
    {
        var user = await site.NewAuthorAsync();
        var api = await site.NewApiClientAsync(user);
        Assert.Equal("Private", (await api.GetAsync("/api/diary")).Body);
        Assert.Equal("Private", (await api.GetAsync("/diary-outside")).Body);

        await user.SubmitAsync(page, new { CurrentPassword = Visitor.Password, Password = "a new password" }, form);

        (await api.GetAsync("/api/diary")).AssertProblem(401);
        Assert.Equal(HttpStatusCode.Unauthorized, (await api.GetAsync("/diary-outside")).Status);
        Assert.Equal("A visitor", (await api.GetAsync("/api/diary/reader")).Body);
    }

    [Theory]
    [InlineData("en", "within a minute")]
    [InlineData("es", "en un minuto")]
    public async Task The_page_says_how_long_it_takes(string culture, string time)
    {
        var user = await site.NewAuthorAsync();

        var page = await user.GetAsync($"/{culture}/account/password");

        Assert.Contains(time, page.Text("form[action$=everywhere]"));
    }

    [Fact]
    public async Task A_token_that_cannot_be_checked_gets_a_problem_document()
    {
        await using var broken = new SiteWithOrdinaryControllers();
        var api = await broken.NewApiClientAsync();

        await broken.BreakUserTableAsync();

        (await api.GetAsync("/api/diary")).AssertProblem(500);
    }
}

[ApiController]
[Route("api/[controller]")]
public sealed class DiaryController : ControllerBase
{
    [HttpGet]
    [Authorize]
    public IActionResult Read() => Content("Private");

    /// <summary>Outside /api, an endpoint names the scheme. A gRPC service would do the same.</summary>
    [HttpGet("/diary-outside")]
    [Authorize(AuthenticationSchemes = "Identity.Bearer")]
    public IActionResult Outside() => Content("Private");

    [HttpGet("reader")]
    public IActionResult Reader() => Content(User.Identity?.Name ?? "A visitor");
}
