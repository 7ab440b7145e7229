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
            services => services.AddDbContext<DbContext>(options => options.UseSqlite("Data Source=:memory:").EnableSensitiveDataLogging()),
            settings: ["Logging:LogLevel:Microsoft=Debug"]);

        var trace = await app.TraceAsync(
            path + "?code=SECRET%20query&page=2&pin=42", new FormUrlEncodedContent([new("password", "SECRET form&more")]),
            ("Authorization", "Bearer SECRET-token"), ("Cookie", "a=SECRET%2Fcookie; b=c"));
        var kept = $"{trace} {await app.ApiAsync("traces")} {await app.Client.GetStringAsync($"/_pipeline/api/traces/{trace["id"]}/mermaid")}";

        Assert.DoesNotContain("SECRET", kept);
        Assert.Equal("?code=[hidden]&page=2&pin=[hidden]", trace.Text("query"));
        var details = trace.Step("Endpoint")["events"].Items().Select(happened => happened.Text("detail")).ToList();
        Assert.Contains("Saw [hidden] [hidden] [hidden] [hidden] [hidden] [hidden] [hidden], pin [hidden], page 2", details);
        Assert.Contains("SELECT @p0, '…'", details);
    }

    private static async Task LeakAsync(string? mode, HttpContext context, DbContext db, ILogger<SecretTests> logger)
    {
        var request = context.Request;
        string[] secrets =
        [
            request.Query["code"]!, (await request.ReadFormAsync())["password"]!, request.Headers.Authorization.ToString()[7..],
            request.Cookies["a"]!, "SECRET-parameter", "SECRET-new-cookie", Uri.EscapeDataString(request.Form["password"]!),
        ];
        var all = string.Join(' ', secrets);

        logger.Log(LogLevel.Information, default, $"Saw {all}, pin {request.Query["pin"]}, page {request.Query["page"]}", null, (line, _) => line);
        await db.Database.ExecuteSqlAsync($"SELECT {secrets[4]}, 'SECRET-literal'");
        context.Response.Cookies.Append("fresh", secrets[5]);
        context.Response.Headers["X-Echo"] = all;
        context.Response.Headers["X-Api-Key"] = "SECRET-header";
        context.Response.Redirect($"/next/{Uri.EscapeDataString(secrets[1])}?token=SECRET-made-here#id_token=SECRET-fragment");
        if (mode == "throw")
        {
            throw new InvalidOperationException($"Failed on {all}".Replace(secrets[5], ""));
        }
    }
}
