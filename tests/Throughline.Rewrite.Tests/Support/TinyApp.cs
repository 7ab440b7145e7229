using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Rewrite;
using Microsoft.AspNetCore.TestHost;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Throughline.Rewrite.Tests.Support;

/// <summary>An app with the rewriter, a few files and three pages. It starts on the first request.</summary>
public class TinyApp : IAsyncDisposable
{
    private readonly LogRecorder _log = new();
    private string? _apacheFile;
    private string? _iisFile;
    private WebApplication? _app;

    public TempFolder Folder { get; } = new();

    public string? PathBase { get; init; }

    /// <summary>Takes the place of the options that name the files of <see cref="WithRules"/>.</summary>
    public RuleFileOptions? Options { get; set; }

    public TestServer Server => (_app ??= Start()).GetTestServer();

    public string[] Warnings =>
    [
        .. _log.Lines
            .Where(line => line.Category == "Throughline.Rewrite.RuleFiles" && line.Level == LogLevel.Warning)
            .Select(line => line.Message),
    ];

    public IWebHostEnvironment Environment => Server.Services.GetRequiredService<IWebHostEnvironment>();

    public static string IisRule(string pattern, string action, string target) =>
        $"""<rule stopProcessing="true"><match url="{pattern}" /><action type="{action}" url="{target}" /></rule>""";

    /// <summary>Gives the app a file of rules: for IIS if it is web.config, and otherwise for Apache.</summary>
    public void WithRules(string file, string text, Encoding? encoding = null)
    {
        if (file == "web.config")
        {
            Folder.Write(file, text, encoding);
            _iisFile = file;
        }
        else
        {
            // At the end, so that the rules keep their line numbers.
            Folder.Write(file, text + "\nRewriteEngine On", encoding);
            _apacheFile = file;
        }
    }

    public void WithIisRules(string rules, Encoding? encoding = null) => WithRules(
        "web.config",
        $"<configuration><system.webServer><rewrite><rules>{rules}</rules></rewrite>"
            + "</system.webServer></configuration>",
        encoding);

    public async Task<HttpResponseMessage> GetAsync(string url, params (string Name, string Value)[] headers)
    {
        using var client = Server.CreateClient();
        foreach (var (name, value) in headers)
        {
            client.DefaultRequestHeaders.Add(name, value);
        }

        return await client.GetAsync(url);
    }

    /// <summary>The status and any Location, such as "301 /en". The origin http://localhost is left off.</summary>
    public async Task<string> AnswerAsync(string url, params (string Name, string Value)[] headers) =>
        (await ExactAnswerAsync(url, headers)).Replace(" http://localhost/", " /", StringComparison.Ordinal);

    /// <summary>The status and any Location, as it was sent.</summary>
    public async Task<string> ExactAnswerAsync(string url, params (string Name, string Value)[] headers)
    {
        using var response = await GetAsync(url, headers);
        response.Headers.NonValidated.TryGetValues("Location", out var location);
        return $"{(int)response.StatusCode} {location.ToString()}".TrimEnd();
    }

    public async ValueTask DisposeAsync()
    {
        if (_app is not null)
        {
            await _app.DisposeAsync();
        }

        Folder.Dispose();
        GC.SuppressFinalize(this);
    }

    private WebApplication Start()
    {
        Folder.Write("wwwroot/favicon.svg", "<svg />");
        Folder.Write("wwwroot/css/site.css", "");
        Folder.Write("Papers/paper.txt", "A paper");

        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = Folder.Path });
        builder.WebHost.UseTestServer();
        builder.Logging.AddProvider(_log);
        builder.Services.AddRouting();

        var app = builder.Build();
        var papers = new BrowsableFolder
        {
            Name = "Papers",
            RequestPath = "/papers",
            FileProvider = new PhysicalFileProvider(Folder["Papers"]),
        };
        var options = Options ?? new() { ApacheFile = _apacheFile, IisFile = _iisFile, BrowsableFolders = [papers] };

        app.UsePathBase(PathBase);
        app.UseRewriter(new RewriteOptions().AddRuleFiles(app.Services, options));
        app.UseStaticFiles(new StaticFileOptions { RequestPath = "/papers", FileProvider = papers.FileProvider });
        app.UseRouting();
        app.MapGet("/en", () => "English");
        app.MapGet("/es", () => "Español");
        app.MapGet("/en/feed.xml", () => Results.Text("<feed />", "application/atom+xml"));
        app.Start();
        return app;
    }
}
