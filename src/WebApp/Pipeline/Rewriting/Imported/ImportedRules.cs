using Microsoft.AspNetCore.Rewrite;
using Microsoft.Extensions.Logging.Abstractions;
using Throughline.Rewrite;
using WebApp.Localization;

namespace WebApp.Pipeline.Rewriting;

/// <summary>The rules that a site brings along from IIS or Apache. See docs/rewriting.md.</summary>
public sealed partial class ImportedRules : IRule
{
    private readonly IWebHostEnvironment _environment;

    public ImportedRules(IConfiguration configuration, IWebHostEnvironment environment)
        : this(configuration, environment, NullLogger<ImportedRules>.Instance)
    {
    }

    public ImportedRules(IConfiguration configuration, IWebHostEnvironment environment, ILogger<ImportedRules> logger)
    {
        _environment = environment;
        try
        {
            Files = new RuleFiles(DescribeSite(configuration), environment, logger);
        }
        catch (InvalidOperationException unusable)
        {
            throw new SetupException(unusable.Message, unusable.InnerException);
        }
    }

    internal RuleFiles Files { get; }

    public void ApplyRule(RewriteContext context) => Files.ApplyRule(context);

    /// <summary>Whether a plain GET of the path would be redirected, rewritten or refused.</summary>
    public bool Claim(string path) => this.Claims(path, _environment);

    private static RuleFileOptions DescribeSite(IConfiguration configuration) => new()
    {
        ConfigurationSection = "Rewrite",
        IisFile = configuration["Rewrite:IisFile"] ?? Sample("iis.xml"),
        ApacheFile = configuration["Rewrite:ApacheFile"] ?? Sample("apache.conf"),
        Host = Uri.TryCreate(configuration["Site:PublicUrl"], UriKind.Absolute, out var url) ? url.Host : null,
        Languages = Cultures.Names,
        DropsTrailingSlash = true,
        BrowsableFolders =
        [
            new() { Name = "Downloads", RequestPath = Downloads.Path, FileProvider = Downloads.Files.FileProvider! },
        ],
        OwnPaths =
        [
            "/en/account/login", "/en/about", "/en/page/with-2-parts", "/en/page/of/four", "/en/page.xml",
            "/health/live", "/api/page", "/css/site.a1b2c3.css", "/js/site.a1b2c3.js",
        ],
    };

    private static string Sample(string name) => Path.Combine(AppContext.BaseDirectory, "Rewrite", name);
}
