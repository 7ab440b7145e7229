using System.Text.RegularExpressions;

namespace Throughline.Inspector.Tests;

public sealed class SummaryTests
{
    [Theory]
    [InlineData("/ok", "The endpoint \"Ok\" answered 200.")]
    [InlineData("/short", "The endpoint \"Short\" answered 200.")]
    [InlineData("/missing", "No endpoint matched, so StatusCodePages ran the pipeline again for /error. "
        + "The client got 404.")]
    [InlineData("/gone", "404: The route /gone (SummaryTests.cs:N) matched, and its endpoint answered 404 itself. "
        + "Then StatusCodePages ran the pipeline again for /error.")]
    [InlineData("/moved", "The endpoint \"Moved\" redirected to /ok?code=[hidden] with 302.")]
    [InlineData("/branch", "Run answered 200.")]
    [InlineData("/throw", "500: The endpoint \"Throw\" threw FormatException (SummaryTests.cs:N), which says \"Bad\". "
        + "Then ExceptionHandler ran the pipeline again for /error.")]
    [InlineData("/post", "405: No endpoint matched. /post (SummaryTests.cs:N) came close, but it takes POST, "
        + "and the request was GET. Then StatusCodePages ran the pipeline again for /error.")]
    public async Task The_summary_says_how_a_request_ended(string path, string summary)
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseExceptionHandler("/error");
            app.UseStatusCodePagesWithReExecute("/error");
            MapAll(app);
            app.Map("/error", () => "Sorry");
        });

        Assert.Equal(summary, WithoutLineNumbers((await app.TraceAsync(path)).Text("summary")!));
    }

    [Theory]
    [InlineData("/missing", "No endpoint matched, so the answer was 404.")]
    [InlineData("/gone", "418: The route /gone (SummaryTests.cs:N) matched, and its endpoint answered 404 itself. "
        + "The status was 404 until Teapot changed it.")]
    [InlineData("/throw", "500: The endpoint \"Throw\" threw FormatException (SummaryTests.cs:N), which says \"Bad\". "
        + "DeveloperExceptionPage caught the exception.")]
    public async Task The_summary_names_what_had_the_last_word(string path, string summary)
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.Use(Teapot);
            MapAll(app);
        });

        Assert.Equal(summary, WithoutLineNumbers((await app.TraceAsync(path)).Text("summary")!));
    }

    [Fact]
    public async Task An_error_page_that_is_missing_too_is_told()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseStatusCodePagesWithReExecute("/error");
            MapAll(app);
        });

        Assert.Equal(
            "No endpoint matched, so StatusCodePages ran the pipeline again for /error. "
                + "This time no endpoint matched, so the answer was 404.",
            (await app.TraceAsync("/missing")).Text("summary"));
    }

    [Fact]
    public async Task Status_code_pages_are_named_for_their_call_except_in_the_summary()
    {
        await using var app = await SmallApp.StartAsync(app =>
        {
            app.UsePipelineInspector();
            app.UseStatusCodePagesWithReExecute("/error", createScopeForStatusCodePages: true);
            app.Map("/error", () => "Sorry");
        });

        var names = (await app.StagesAsync()).Names();
        Assert.Contains("StatusCodePagesWithReExecute", names);
        Assert.DoesNotContain("Authorization", names);
        Assert.Equal(
            "No endpoint matched, so StatusCodePages ran the pipeline again for /error. The client got 404.",
            (await app.TraceAsync("/missing")).Text("summary"));
    }

    [Fact]
    public async Task The_last_stage_is_not_said_to_answer_what_it_passed_on()
    {
        await using var app = await SmallApp.StartInspectedAsync(app => app.UseStaticFiles());

        Assert.Equal("No stage answered, so the answer was 404.", (await app.TraceAsync("/")).Text("summary"));
    }

    [Fact]
    public async Task An_endpoint_that_was_never_run_is_not_said_to_throw()
    {
        await using var app = await SmallApp.StartInspectedAsync(app =>
        {
            app.UseAuthorization();
            app.UseRouting();
            app.MapGet("/", () => "Private").RequireAuthorization();
        });

        Assert.Contains("Endpoint threw InvalidOperationException", (await app.TraceAsync("/")).Text("summary"));
    }

    [Fact]
    public async Task A_request_whose_connection_closed_is_not_said_to_be_answered()
    {
        await using var app = await SmallApp.StartInspectedAsync(app => app.Run(async context =>
        {
            var closed = new TaskCompletionSource();
            context.RequestAborted.Register(closed.SetResult);
            context.Abort();
            await closed.Task;
        }));

        await Assert.ThrowsAsync<HttpRequestException>(() => app.SendAsync("/"));

        Assert.Contains(
            "The connection closed before Run had answered, so the client got nothing.",
            (await app.LatestTraceAsync()).Text("summary"));
    }

    [Fact]
    public async Task An_untaken_branch_is_not_among_the_stages_that_never_ran()
    {
        await using var app = await SmallApp.StartInspectedAsync(MapAll);

        var trace = await app.TraceAsync("/ok");

        Assert.Empty(trace["skipped"].Items());
        Assert.Equal(["Run"], trace["untaken"].Items().Select(name => name.ToString()));
    }

    [Fact]
    public async Task Headers_are_listed_without_their_secrets()
    {
        await using var app = await SmallApp.StartInspectedAsync(app => app.MapGet("/", (HttpResponse response) =>
        {
            response.Cookies.Append("fresh", "SECRET-new");
            response.Headers["X-Plain"] = "yes";
        }));

        var trace = await app.TraceAsync(
            "/", null, ("Accept", "text/html"), ("Cookie", "a=SECRET-a; SECRET-bare"), ("X-Auth", "SECRET-auth"),
            ("X-Functions-Key", "SECRET-key"), ("Referer", "http://localhost/reset?code=SECRET-code"));

        string[] Lines(string list) =>
            [.. trace[list].Items().Select(header => $"{header["name"]}: {header["value"]}")];
        Assert.DoesNotContain("SECRET", trace.ToString());
        Assert.Contains("Accept: text/html", Lines("requestHeaders"));
        Assert.Contains("Cookie: a=[hidden]; [hidden]", Lines("requestHeaders"));
        Assert.Contains("X-Plain: yes", Lines("responseHeaders"));
        Assert.Contains("Set-Cookie: fresh=[hidden]; path=/", Lines("responseHeaders"));
    }

    private static string WithoutLineNumbers(string text) => Regex.Replace(text, @"\.cs:\d+", ".cs:N");

    private static void MapAll(WebApplication app)
    {
        app.Map("/branch", branch => branch.Run(context => context.Response.WriteAsync("Branch")));
        app.MapGet("/ok", () => "Fine").WithDisplayName("Ok");
        app.MapGet("/short", () => "Fine").WithDisplayName("Short").ShortCircuit();
        app.MapGet("/gone", () => Results.NotFound()).WithDisplayName("Gone");
        app.MapGet("/moved", () => Results.Redirect("/ok?code=SECRET")).WithDisplayName("Moved");
        app.MapGet("/throw", string () => throw new FormatException("Bad")).WithDisplayName("Throw");
        app.MapPost("/post", () => "Posted");
    }

    private static async Task Teapot(HttpContext context, RequestDelegate next)
    {
        await next(context);
        if (context.Request.Path == "/gone")
        {
            context.Response.StatusCode = StatusCodes.Status418ImATeapot;
        }
    }
}
