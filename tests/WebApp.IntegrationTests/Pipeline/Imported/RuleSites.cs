using Microsoft.Extensions.Logging;
using WebApp.Pipeline.Rewriting;

namespace WebApp.IntegrationTests.Pipeline.Imported;

internal static class RuleSites
{
    /// <summary>Gives the site a file of rules: for IIS if it is web.config, and otherwise for Apache.</summary>
    public static Site WithRules(this Site site, string file, string text)
    {
        var key = file == "web.config" ? "Rewrite:IisFile" : "Rewrite:ApacheFile";

        // At the end, so that the rules keep their line numbers.
        var engine = file == "web.config" ? "" : "\nRewriteEngine On";
        site[key] = site.Folder.Write(file, text + engine);
        return site;
    }

    /// <summary>The rules keep their line numbers.</summary>
    public static Site WithIisRules(this Site site, string rules) => site.WithRules(
        "web.config",
        $"<configuration><system.webServer><rewrite><rules>{rules}"
            + "</rules></rewrite></system.webServer></configuration>");

    public static string IisRule(string pattern, string action, string target) =>
        $"""<rule name="to {target}" stopProcessing="true"><match url="{pattern}" />"""
        + $"""<action type="{action}" url="{target}" /></rule>""";

    public static string[] RuleWarnings(this Site site) =>
    [
        .. site.Logs.Lines
            .Where(line => line.Category == typeof(ImportedRules).FullName && line.Level == LogLevel.Warning)
            .Select(line => line.Message),
    ];

    /// <summary>The status and any Location, such as "301 /en". The origin http://localhost is left off.</summary>
    public static async Task<string> AnswerAsync(this Site site, string url, params (string, string)[] headers)
    {
        var page = await site.NewVisitor().GetAsync(url, headers);
        var location = page.Location?.Replace("http://localhost/", "/", StringComparison.Ordinal);
        return $"{(int)page.Status} {location}".TrimEnd();
    }
}
