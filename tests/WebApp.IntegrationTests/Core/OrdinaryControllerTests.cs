using System.Globalization;
using System.Net.Http.Json;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Mvc;
using Microsoft.Extensions.DependencyInjection;

namespace WebApp.IntegrationTests.Ordinary;

/// <summary>The site with the controllers at the end of this file, written as a tutorial would.</summary>
public sealed class SiteWithOrdinaryControllers : Site
{
    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        base.ConfigureWebHost(builder);
        builder.ConfigureServices(services => services.AddMvcCore().AddApplicationPart(GetType().Assembly));
    }
}

public sealed class OrdinaryControllerTests(SiteWithOrdinaryControllers site)
    : IClassFixture<SiteWithOrdinaryControllers>
{
    [Theory]
    [InlineData("/en/teapots", "All teapots")]
    [InlineData("/es/Teapots/Index", "All teapots")]
    [InlineData("/en/teapots/details/7", "Teapot 7")]
    [InlineData("/es/teapots/link", "/es/Teapots/Details/7")]
    [InlineData("/en/teapot-sale", "Sale")]
    [InlineData("/en/about/team", "Team")]
    public async Task A_controller_with_no_route_is_served_under_the_culture(string path, string body) =>
        Assert.Equal(body, (await site.NewVisitor().GetAsync(path)).Body);

    [Theory]
    [InlineData("/en")]
    [InlineData("/en/about")]
    public async Task It_never_takes_over_another_page(string path)
    {
        var page = await site.NewVisitor().GetAsync(path);

        Assert.Equal(HttpStatusCode.OK, page.Status);
        Assert.True(page.Has(".masthead"));
    }

    [Fact]
    public async Task Its_get_answers_head_and_its_post_needs_a_token()
    {
        var head = await site.NewVisitor().SendAsync(HttpMethod.Head, "/en/teapots/details/7");
        var post = await site.NewVisitor().SendAsync(HttpMethod.Post, "/en/teapots");

        Assert.Equal(HttpStatusCode.OK, head.Status);
        Assert.Equal(HttpStatusCode.BadRequest, post.Status);
    }

    [Fact]
    public async Task A_controller_under_api_has_no_culture_and_needs_no_token_unless_an_action_leaves_it()
    {
        var inside = await site.NewVisitor().SendAsync(HttpMethod.Post, "/api/cups", JsonContent.Create("blue"));
        var outside = await site.NewVisitor().SendAsync(HttpMethod.Post, "/cups-outside");

        Assert.Equal("A blue cup", inside.Body);
        Assert.Equal(HttpStatusCode.BadRequest, outside.Status);
    }

    [Theory]
    [InlineData("en", "$1,234.50")]
    [InlineData("en-US", "$1,234.50")]
    [InlineData("es", "1.234,50 €")]
    public async Task A_price_has_a_currency_sign(string culture, string price) =>
        Assert.Equal(
            price,
            (await site.NewVisitor().GetAsync($"/{culture}/teapots/price")).Body.Replace('\u00A0', ' '));
}

public sealed class TeapotsController : Controller
{
    public IActionResult Index() => Content("All teapots");

    [HttpGet]
    public IActionResult Details(int id) => Content($"Teapot {id}");

    public IActionResult Link() => Content(Url.Action(nameof(Details), new { id = 7 })!);

    public IActionResult Price() => Content(1234.5m.ToString("C", CultureInfo.CurrentCulture));

    [HttpGet("teapot-sale")]
    public IActionResult Sale() => Content("Sale");
}

public sealed class AboutController : Controller
{
    public IActionResult Index() => Content("Not the site's page");

    public IActionResult Team() => Content("Team");
}

[ApiController]
[Route("api/[controller]")]
public sealed class CupsController : ControllerBase
{
    [HttpPost]
    public IActionResult Create([FromBody] string colour) => Content($"A {colour} cup");

    [HttpPost("/cups-outside")]
    public IActionResult Outside() => Content("Outside");
}
