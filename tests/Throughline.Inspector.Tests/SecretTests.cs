using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace Throughline.Inspector.Tests;

public sealed class SecretTests
{
    [Theory]
    [InlineData("/leak")]
    [InlineData("/leak/throw")]
    public async Task No_secret_is_kept_wherever_the_app_repeats_it(string path)
    {
        await using var app = await SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                app.MapPost("/leak/{mode?}", LeakAsync);
            },
            services => services.AddDbContext<DbContext>(
                options => options.UseSqlite("Data Source=:memory:").EnableSensitiveDataLogging()),
            settings: ["Logging:LogLevel:Microsoft=Debug"]);

        var trace = await app.TraceAsync(
            path + "?code=SECRET%20query&page=2&pin=42",
            new FormUrlEncodedContent([new("password", "SECRET form&more")]),
            ("Authorization", "Bearer SECRET-token"), ("Cookie", "a=SECRET%2Fcookie; b=c"));
        var list = await app.ApiAsync("traces");
        var diagram = await app.Client.GetStringAsync($"/_pipeline/api/traces/{trace["id"]}/mermaid");
        var kept = $"{trace} {list} {diagram}";

        Assert.DoesNotContain("SECRET", kept);
        Assert.Equal("?code=[hidden]&page=2&pin=[hidden]", trace.Text("query"));
        var details = trace.Step("Endpoint")["events"].Items().Select(happened => happened.Text("detail")).ToList();
        Assert.Contains(
            "Saw [hidden] [hidden] [hidden] [hidden] [hidden] [hidden] [hidden], pin [hidden], page 2",
            details);
        Assert.Contains("SELECT @p0, '…'", details);
    }

    [Fact]
    public async Task A_request_with_too_many_secrets_to_remember_shows_no_text()
    {
        await using var app = await SmallApp.StartAsync(
            app =>
            {
                app.UsePipelineInspector();
                app.MapGet("/", async (DbContext db) =>
                {
                    await db.Database.ExecuteSqlAsync($"SELECT {new string('x', 2_000_001)}");
                    await db.Database.ExecuteSqlAsync($"SELECT {"SECRET-parameter"}");
                    throw new InvalidOperationException("Failed on SECRET-parameter");
                });
            },
            services => services.AddDbContext<DbContext>(options => options.UseSqlite("Data Source=:memory:")));

        var trace = await app.TraceAsync("/");

        Assert.Equal(("[hidden]", true), (trace["exception"]!.Text("message"), (bool)trace["truncated"]!));
    }

    [Fact]
    public void Made_up_header_names_are_all_judged_but_not_all_remembered()
    {
        var timesJudged = 0;
        var test = new Tracing.NameTest(name =>
        {
            timesJudged++;
            return name.EndsWith("-Key", StringComparison.Ordinal);
        });
        var names = Enumerable.Range(0, 600).Select(number => $"X-{number}-Key").ToList();
        Assert.All(names, name => Assert.True(test.Passes(name)));
        timesJudged = 0;

        Assert.All(names, name => Assert.True(test.Passes(name)));

        // The first 500 were remembered.
        Assert.Equal(100, timesJudged);
    }

    [Fact]
    public void The_name_of_a_scheme_and_the_cors_headers_are_no_secrets()
    {
        var redactor = new Tracing.Redactor(new HashSet<string>(), "/");
        var context = new DefaultHttpContext { Request = { Headers = { Authorization = "Bearer SECRET-token" } } };
        redactor.AddFrom(context.Request);

        Assert.Equal("Bearer [hidden]", redactor.Text("Bearer SECRET-token"));
        Assert.False(Tracing.Redactor.IsSensitive("Access-Control-Allow-Credentials"));
    }

    private static async Task LeakAsync(string? mode, HttpContext context, DbContext db, ILogger<SecretTests> logger)
    {
        var request = context.Request;
        string[] secrets =
        [
            request.Query["code"]!,
            (await request.ReadFormAsync())["password"]!,
            request.Headers.Authorization.ToString()[7..],
            request.Cookies["a"]!,
            "SECRET-parameter",
            "SECRET-new-cookie",
            Uri.EscapeDataString(request.Form["password"]!),
        ];
        var all = string.Join(' ', secrets);

        var message = $"Saw {all}, pin {request.Query["pin"]}, page {request.Query["page"]}";
        logger.Log(LogLevel.Information, default, message, null, (line, _) => line);
        await db.Database.ExecuteSqlAsync($"SELECT {secrets[4]}, 'SECRET-literal'");
        context.Response.Cookies.Append("fresh", secrets[5]);
        context.Response.Headers["X-Echo"] = all;
        context.Response.Headers["X-Api-Key"] = "SECRET-header";
        context.Response.Redirect(
            $"/next/{Uri.EscapeDataString(secrets[1])}?token=SECRET-made-here#id_token=SECRET-fragment");
        if (mode == "throw")
        {
            throw new InvalidOperationException($"Failed on {all}".Replace(secrets[5], ""));
        }
    }
}
