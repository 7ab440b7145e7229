using Microsoft.AspNetCore.Rewrite;
using Throughline.Rewrite;
using WebApp.Localization;

namespace WebApp.Pipeline.Rewriting;

/// <summary>The rules that a site brings along from IIS or Apache. See docs/rewriting.md.</summary>
public sealed partial class ImportedRules : IRule
{
    public ImportedRules(IConfiguration configuration, IWebHostEnvironment environment, ILogger<ImportedRules> logger)
    {
        HostEnvironment = environment;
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

    internal IWebHostEnvironment HostEnvironment { get; }

    public void ApplyRule(RewriteContext context) => Files.ApplyRule(context);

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
