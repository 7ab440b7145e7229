using Microsoft.Extensions.Logging;

namespace WebApp.IntegrationTests.Pipeline;

public sealed class RequestLogTests
{
    [Theory]
    [InlineData("Production")]
    [InlineData("Development")]
    public async Task A_request_is_logged_in_and_out_once_with_the_status_that_was_sent(string environment)
    {
        await using var site = new Site { Environment = environment, ["Logging:LogLevel:WebApp"] = "Debug" };

        var page = await site.NewVisitor().GetAsync("/en/demo/throw");

        Assert.Collection(
            await LinesOfAsync(site, page),
            line => Assert.StartsWith("--> GET /en/demo/throw", line),
            line => Assert.StartsWith("<-- GET /en/demo/throw 500", line));
    }

    [Fact]
    public async Task The_request_id_on_the_error_page_finds_the_exception()
    {
        await using var site = new Site();

        var page = await site.NewVisitor().GetAsync("/en/demo/throw");

        Assert.Contains("Thrown on purpose", (await LinesOfAsync(site, page)).Single());
    }

    [Fact]
    public async Task The_log_holds_no_secret_and_no_forged_line()
    {
        await using var site = new Site { ["Logging:LogLevel:WebApp"] = "Debug" };

        var page = await site.NewVisitor().GetAsync(
            "/en/a%0D%0Ainfo:%1B?token=hunter2",
            ("Authorization", "Bearer hunter2"),
            ("Cookie", "a=hunter2"));

        Assert.All(await LinesOfAsync(site, page), line => Assert.Contains("/en/a%0D%0Ainfo:%1B ", line));
        Assert.DoesNotContain(site.Logs.Lines, line => line.Message.Contains("hunter2"));
    }

    [Theory]
    [InlineData("true")]
    [InlineData("false")]
    public async Task The_log_names_the_real_client_unless_told_not_to(string include)
    {
        await using var site = new Site { ["RequestLog:IncludeClientAddress"] = include };

        var page = await site.NewVisitor().GetAsync("/en/missing", ("X-Forwarded-For", "203.0.113.7"));

        Assert.Equal(include == "true", (await LinesOfAsync(site, page)).Single().Contains("203.0.113.7"));
    }

    [Fact]
    public async Task Every_response_says_how_long_it_took()
    {
        await using var site = new Site();

        foreach (var path in new[] { "/es", "/es", "/es/demo/throw", "/ping" })
        {
            Assert.Matches(@"^app;dur=\d+\.\d$", (await site.NewVisitor().GetAsync(path)).Header("Server-Timing"));
        }
    }

    [Theory]
    [InlineData("0", 1)]
    [InlineData("600000", 0)]
    public async Task A_request_past_the_threshold_gets_a_warning(string threshold, int warnings)
    {
        await using var site = new Site
        {
            ["RequestLog:SlowMilliseconds"] = threshold,
            ["Logging:LogLevel:WebApp"] = "Debug",
        };

        await LinesOfAsync(site, await site.NewVisitor().GetAsync("/en"));

        var slowRequests = site.Logs.Lines
            .Where(line => line.Level == LogLevel.Warning)
            .Where(line => line.Message.StartsWith("Slow request: GET /en", StringComparison.Ordinal));
        Assert.Equal(warnings, slowRequests.Count());
    }

    private static async Task<string[]> LinesOfAsync(Site site, Page page)
    {
        // The last line is written after the client has its response.
        string[] Lines() => [.. site.Logs.Lines
            .Where(line => line.Category.EndsWith("RequestLogMiddleware", StringComparison.Ordinal))
            .Where(line => line.Message.Contains(page.Header("X-Request-Id")!))
            .Select(line => line.Message)];
        await Eventually.TrueAsync(
            () => Task.FromResult(Lines().Any(line => line[0] == '<')),
            "the request's last log line");
        return Lines();
    }
}
