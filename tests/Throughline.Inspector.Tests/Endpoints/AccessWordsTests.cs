using System.Security.Claims;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc.Authorization;
using static Throughline.Inspector.Tests.Endpoints.AccessParts;

namespace Throughline.Inspector.Tests.Endpoints;

public sealed class AccessWordsTests
{
    [Theory]
    [InlineData("/members/List", "protected", "signed in by Header", "[Authorize] on MembersController")]
    [InlineData(
        "/plain/Edit", "protected", "signed in by Header, role Admin or Editor", "[Authorize] on PlainController.Edit")]
    [InlineData("/plain/Open", "protected", "signed in by Header", "the global AuthorizeFilter")]
    [InlineData("/members/Join", "anonymous", null, "[AllowAnonymous] on MembersController.Join")]
    [InlineData("/public/Secret", "anonymous", null, "[Authorize] on PublicController.Secret is overridden")]
    [InlineData(
        "/operate", "protected", "signed in by Header, policy Operators, user name operator",
        "RequireAuthorization on the endpoint or its group")]
    [InlineData("/keyed", "unknown", null, "the code of KeyFilter decides")]
    public async Task A_row_says_what_it_requires_and_why(string route, string access, string? requires, string from)
    {
        await using var app = await StartWithGlobalFilterAsync();

        var row = await RowAsync(app, route);

        Assert.Equal((access, requires), (row.Text("access"), (string?)row["requires"]));
        Assert.Contains(from, row["accessFrom"]!.Items().Select(item => (string?)item));
    }

    [Fact]
    public async Task A_maintenance_stage_may_refuse_and_leaves_a_page_anonymous()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.Use(Maintenance);
            app.MapGet("/", () => "home");
        });

        var row = await RowAsync(app, "/");

        Assert.Equal("anonymous", row.Text("access"));
        Assert.Equal(nameof(Maintenance), (string?)Assert.Single(row["mayRefuse"]!.Items()));
    }

    [Theory]
    [InlineData(nameof(RefuseSuspended), "anonymous")]
    [InlineData(nameof(RefuseVisitors), "unknown")]
    public async Task A_stage_decides_access_only_if_it_can_refuse_a_visitor(string stage, string access)
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            _ = stage == nameof(RefuseSuspended) ? app.Use(RefuseSuspended) : app.Use(RefuseVisitors);
            app.MapGet("/", () => "home");
        });

        var row = await RowAsync(app, "/");

        Assert.Equal(access, row.Text("access"));
        Assert.Equal(stage, (string?)Assert.Single(row["mayRefuse"]!.Items()));
    }

    [Theory]
    [InlineData("authorize-overridden", "Authorize is overridden at /open/mine, PublicController.Secret.")]
    [InlineData("global-filter-misses-endpoint", "The global AuthorizeFilter does not cover /forgotten, /chat.")]
    public async Task A_guard_that_does_not_hold_is_found_and_what_is_meant_is_not(string rule, string cause)
    {
        await using var app = await StartWithGlobalFilterAsync();

        var finding = Assert.Single(app.Services.GetPipelineFindings(), finding => finding.Rule == rule);

        Assert.StartsWith(cause, finding.Message);
        Assert.Equal("AccessWordsTests.cs", finding.Source?.File);
    }

    private static Task Maintenance(HttpContext context, RequestDelegate next)
    {
        if (context.User.IsInRole("Admin") || !File.Exists("maintenance.txt"))
        {
            return next(context);
        }

        context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
        return Task.CompletedTask;
    }

    private static Task RefuseSuspended(HttpContext context, RequestDelegate next)
    {
        if (context.Request.Method != HttpMethods.Get && context.User.FindFirstValue("suspended") is string reason)
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return context.Response.WriteAsync(reason);
        }

        return next(context);
    }

    private static Task RefuseVisitors(HttpContext context, RequestDelegate next) =>
        context.User.FindFirstValue("team") is null ? context.ChallengeAsync() : next(context);

    private static async Task<JsonNode> RowAsync(SmallApp app, string route) =>
        (await app.ApiAsync("endpoints")).Items().Single(row => row.Text("route") == route);

    private static Task<SmallApp> StartWithGlobalFilterAsync() => SmallApp.StartInspectedAsync(
        app =>
        {
            app.MapGet("/operate", () => "operate").RequireAuthorization("Operators");
            app.MapGet("/keyed", () => "keyed").AddEndpointFilter<KeyFilter>();
            app.MapGet("/forgotten", () => "forgotten");
            app.MapGroup("/open").AllowAnonymous().MapGet("/mine", [Authorize] () => "mine");
            app.MapGroup("/closed").RequireAuthorization().MapGet("/door", () => "door").AllowAnonymous();
            app.MapControllers();
            app.MapHub<ChatHub>("/chat");
            app.MapHealthChecks("/health");
        },
        services =>
        {
            services.AddSignalR();
            services.AddHealthChecks();
            AddControllers(
                services,
                mvc => mvc.Filters.Add(new AuthorizeFilter()),
                typeof(PlainController), typeof(MembersController), typeof(PublicController));
        });
}
