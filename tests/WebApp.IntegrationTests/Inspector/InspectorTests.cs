using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.Extensions.DependencyInjection;
using Throughline.Inspector;
using WebApp.Data;

namespace WebApp.IntegrationTests.Inspector;

/// <summary>The inspector on this site. The library's own tests cover other shapes of app.</summary>
public sealed partial class InspectorTests(DevelopmentSite site) : IClassFixture<DevelopmentSite>
{
    [Theory]
    [InlineData("Development", "true")]
    [InlineData("Production", "true")]
    [InlineData("Production", "false")]
    public async Task The_order_check_finds_nothing_wrong(string environment, string caching)
    {
        await using var whole = new Site
        {
            Environment = environment,
            ["Inspector:Enabled"] = "true",
            ["Inspector:Policy"] = "Admin",
            ["PathBase"] = "/blog",
            ["Caching:Enabled"] = caching,
        };

        Assert.Empty(whole.Services.GetPipelineFindings());
    }

    [Fact]
    public async Task A_trace_goes_inside_the_endpoint()
    {
        // Another test's list may have left the recent tags in their cache.
        await site.Services.GetRequiredService<PageCache>().EvictAsync();

        var trace = await TraceOfAsync(await site.NewVisitor().GetAsync("/es/articles?q=needle"));
        var events = trace["steps"]!.AsArray()[^1]!["events"]!.AsArray()
            .Select(happened => $"{happened!["kind"]} {happened["name"]} {happened["detail"]}")
            .ToList();
        string[] expected =
        [
            "filter LocalizationPipeline",
            "binding Model binding and validation page, tag, q, cancellation; valid",
            "action ArticlesController.Index",
            "sql  SELECT",
            "result ViewResult",
            "view /Views/Articles/Index.cshtml",
            "component RecentTags",
            "view /Views/Shared/_Layout.cshtml",
        ];

        Assert.Equal(
            expected,
            events.Select(happened => expected.FirstOrDefault(happened.StartsWith)).OfType<string>().Distinct());
        Assert.DoesNotContain("needle", trace.ToString());
        var unescaped = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        Assert.Contains("<-- GET /es/articles 200", trace.ToJsonString(new() { Encoder = unescaped }));
    }

    [Fact]
    public async Task A_sign_up_leaves_no_secret_and_a_failed_one_shows_its_fields()
    {
        var visitor = site.NewVisitor();
        var form = await visitor.GetAsync("/en/account/register");

        var refused = await TraceOfAsync(await visitor.PostAsync(form));
        var values = new { visitor.Email, Visitor.Password, DisplayName = "Traced" };
        var accepted = await TraceOfAsync(await visitor.PostAsync(form, values));

        Assert.Contains("invalid: Email", refused.ToString());
        Assert.Contains(".AspNetCore.Identity.Application", accepted.ToString());
        Assert.All(
            visitor.Cookies.GetAllCookies()
                .Select(cookie => cookie.Value[..30])
                .Append(Visitor.Password)
                .Append(visitor.Email),
            secret => Assert.DoesNotContain(secret, accepted.ToString()));
    }

    [Fact]
    public async Task A_rewritten_path_is_readable_although_its_parts_went_into_a_query()
    {
        await site.NewAuthorAsync("Readable");

        var trace = await TraceOfAsync(await site.NewVisitor().GetAsync("/Readable"));

        var rewriter = trace["steps"]!.AsArray().Single(step => (string?)step!["name"] == "Rewriter")!;
        Assert.Equal("/en/profile/Readable", (string?)rewriter["changes"]![0]!["to"]);
    }

    [Fact]
    public async Task A_cache_hit_names_its_own_trace()
    {
        var miss = await site.NewVisitor().GetAsync("/en/about");
        var hit = await site.NewVisitor().GetAsync("/en/about");

        Assert.NotEqual(miss.Header("Pipeline-Trace"), hit.Header("Pipeline-Trace"));
        Assert.Equal(
            hit.Header("Pipeline-Trace"),
            Assert.Single(TraceIds().Matches(hit.Header("Server-Timing")!)).Value);
        Assert.Equal("OutputCache", (string?)(await TraceOfAsync(hit))["answeredBy"]);
    }

    [Fact]
    public async Task In_production_it_is_off()
    {
        await using var live = new Site { IsTraced = false };

        var page = await live.NewVisitor().GetAsync("/_pipeline/api/stages");

        Assert.Equal(HttpStatusCode.NotFound, page.Status);
        Assert.Null(page.Header("Pipeline-Trace"));
    }

    [Fact]
    public async Task Pages_are_the_same_with_it_off_so_nothing_links_to_it()
    {
        await using var off = site.SecondInstance("Development");
        off["Inspector:Enabled"] = "false";
        off.IsTraced = false;

        foreach (var path in new[] { "/en", "/es/articles", "/en/feed.xml", "/api/articles" })
        {
            var page = await off.NewVisitor().GetAsync(path);
            Assert.Equal((await site.NewVisitor().GetAsync(path)).Body, page.Body);
            Assert.False(page.Has("[href*=_pipeline]"));
        }
    }

    [Fact]
    public async Task In_production_it_can_be_opened_to_admins_and_it_follows_the_path_base()
    {
        await using var live = new Site
        {
            ["Inspector:Enabled"] = "true",
            ["Inspector:Policy"] = "Admin",
            ["PathBase"] = "/blog",
        };
        var user = await live.NewAuthorAsync(address: "http://localhost/blog");
        Assert.StartsWith("/blog/en/account/login", (await live.NewVisitor().GetAsync("/blog/_pipeline")).Location);
        Assert.Equal(HttpStatusCode.Forbidden, (await user.GetAsync("/blog/_pipeline")).Status);

        await live.GrantAdminAsync(user.Email);
        await user.LogInAsync(user.Email);

        var inspector = await user.GetAsync("/blog/_pipeline");
        Assert.Equal("/blog/_pipeline/assets/inspector.css", inspector.Link("[rel=stylesheet]"));
    }

    private async Task<JsonNode> TraceOfAsync(Page page) =>
        (await site.NewVisitor().GetAsync($"/_pipeline/api/traces/{page.Header("Pipeline-Trace")}")).Json;

    [GeneratedRegex("[0-9a-f]{32}")]
    private static partial Regex TraceIds();
}
