using Microsoft.Extensions.FileProviders;

namespace Throughline.Inspector.Tests;

/// <summary>Stages below static files. The one file is /members/prices.txt.</summary>
public sealed class BelowFilesTests : IDisposable
{
    private const string Guard = "static-files-before-guard";
    private const string Handler = "static-files-before-handler";

    private static readonly Dictionary<string, Action<IApplicationBuilder>> Stages = new()
    {
        ["guards the folder"] = app => app.Use((http, next) =>
            http.Request.Path.StartsWithSegments("/members") && !HasKey(http) ? Refuse(http) : next(http)),
        ["guards two folders"] = app => app.Use(async (http, next) =>
        {
            var isForMembers = http.Request.Path.StartsWithSegments("/members");
            await Task.Yield();
            if ((http.Request.Path.StartsWithSegments("/staff") || isForMembers) && !HasKey(http))
            {
                await Refuse(http);
                return;
            }

            await next(http);
        }),
        ["lets other paths pass"] = app => app.Use((http, next) =>
            !http.Request.Path.StartsWithSegments("/members") || HasKey(http) ? next(http) : Refuse(http)),
        ["is in a UseWhen"] = app => app.UseWhen(
            http => http.Request.Path.StartsWithSegments("/members"), branch => branch.Use(AsksForKey)),
        ["is in a Map"] = app => app.Map("/members", branch => branch.Use(AsksForKey)),
        ["is in a UseWhen for the rest"] = app => app.UseWhen(
            http => !http.Request.Path.StartsWithSegments("/members"), branch => branch.Use(AsksForKey)),
        ["guards another folder"] = app => app.Use((http, next) =>
            http.Request.Path.StartsWithSegments("/member") ? Refuse(http) : next(http)),
        ["exempts the folder"] = app => app.Use((http, next) =>
            http.Request.Path.StartsWithSegments("/members") || HasKey(http) ? next(http) : Refuse(http)),
        ["exempts the file"] = app => app.Use((http, next) =>
            http.Request.Path.StartsWithSegments("/members") && http.Request.Path != "/members/prices.txt"
                ? Refuse(http)
                : next(http)),
        ["guards everything"] = app => app.Use(AsksForKey),
        ["answers by the query"] = app => app.Use((http, next) =>
            http.Request.Query.ContainsKey("width") ? http.Response.WriteAsync("Small") : next(http)),
        ["answers at its own path"] = app => app.Use((http, next) =>
            http.Request.Path == "/echo" ? http.Response.WriteAsync($"{http.Request.Query["text"]}") : next(http)),
    };

    private readonly DirectoryInfo _root = Directory.CreateTempSubdirectory();
    private readonly PhysicalFileProvider _files;

    public BelowFilesTests()
    {
        File.WriteAllText(Path.Combine(_root.CreateSubdirectory("members").FullName, "prices.txt"), "Prices");
        _files = new PhysicalFileProvider(_root.FullName);
    }

    [Theory]
    [InlineData("guards the folder", Guard)]
    [InlineData("guards two folders", Guard)]
    [InlineData("lets other paths pass", Guard)]
    [InlineData("is in a UseWhen", Guard)]
    [InlineData("is in a Map", Guard)]
    [InlineData("answers by the query", Handler)]
    [InlineData("is in a UseWhen for the rest", null)]
    [InlineData("guards another folder", null)]
    [InlineData("exempts the folder", null)]
    [InlineData("exempts the file", null)]
    [InlineData("guards everything", null)]
    [InlineData("answers at its own path", null)]
    public async Task A_stage_is_reported_below_the_files_if_it_is_meant_for_one(string stage, string? rule)
    {
        var options = new StaticFileOptions { FileProvider = _files };
        await using var below = await SmallApp.StartInspectedAsync(app => Stages[stage](app.UseStaticFiles(options)));
        await using var above = await SmallApp.StartInspectedAsync(app =>
        {
            Stages[stage](app);
            app.UseStaticFiles(options);
        });

        Assert.Equal(rule is null ? [] : [rule], RulesOf(below));
        Assert.Empty(RulesOf(above));
        Assert.Equal("Prices", await below.Client.GetStringAsync("/members/prices.txt?width=1"));
    }

    [Theory]
    [InlineData("Access-Control-Allow-Origin", false)]
    [InlineData("Cache-Control", true)]
    public async Task Files_that_set_the_cors_header_themselves_may_stand_above_cors(string header, bool isReported)
    {
        var options = new StaticFileOptions { FileProvider = _files };
        options.OnPrepareResponse = header == "Cache-Control"
            ? file => file.Context.Response.Headers.CacheControl = "no-cache"
            : file => file.Context.Response.Headers.Append("Access-Control-Allow-Origin", "*");

        await using var site = await SmallApp.StartInspectedAsync(
            app => app.UseStaticFiles(options).UseCors(), services => services.AddCors());

        Assert.Equal(isReported ? ["cors-after-static-files"] : [], RulesOf(site));
    }

    public void Dispose()
    {
        _files.Dispose();
        _root.Delete(recursive: true);
    }

    private static IEnumerable<string> RulesOf(SmallApp site) =>
        site.Services.GetPipelineFindings(FindingSeverity.Note).Select(finding => finding.Rule);

    private static bool HasKey(HttpContext http) => http.Request.Headers.ContainsKey("X-Key");

    private static Task AsksForKey(HttpContext http, RequestDelegate next) => HasKey(http) ? next(http) : Refuse(http);

    private static Task Refuse(HttpContext http)
    {
        http.Response.StatusCode = StatusCodes.Status401Unauthorized;
        return Task.CompletedTask;
    }
}
