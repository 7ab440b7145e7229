using System.Xml.Linq;
using Microsoft.AspNetCore.Rewrite;

namespace Throughline.Rewrite.Iis;

/// <summary>Reads a whole web.config, or a file that holds only its <c>rewrite</c> or <c>rules</c> element.</summary>
internal static class IisReader
{
    /// <param name="setting">What a warning calls the setting that names the file.</param>
    public static IReadOnlyList<ImportedRule> Read(string path, string setting)
    {
        var root = ConfigFile.Load(path);
        var isWebConfig = root.Name == "configuration" && root.HasElements;
        var isPartOfOne = root.Name == "rules"
            || root.DescendantsAndSelf("rewrite").Any()
            || root.DescendantsAndSelf("httpRedirect").Any();
        if (!isWebConfig && !isPartOfOne)
        {
            throw root.Malformed("The root element must be a <configuration> with sections, <rewrite> or <rules>.");
        }

        List<ImportedRule> leftOut = [];
        var rewrites = new RewriteSections(leftOut).Read(root);
        var redirects = HttpRedirectSections.Read(root, leftOut);
        UnsupportedSections.Report(root, leftOut);

        if (redirects.Count > 0)
        {
            rewrites = [.. rewrites.Select(RunBeforeRedirects)];
        }

        if (isWebConfig && rewrites.Count == 0 && redirects.Count == 0)
        {
            leftOut.Add(ImportedRule.LeftOut(
                root.Source("<configuration>"),
                "The file has no rewrite rule or redirect that is switched on.",
                $"Name the file that has them, or set {setting} to nothing."));
        }

        return [.. rewrites, .. redirects, .. leftOut];
    }

    /// <summary>The sections of one name with their folders, a parent before its children.</summary>
    public static IEnumerable<(string Folder, XElement Element)> Sections(
        XElement root, string name, List<ImportedRule> leftOut)
    {
        // Other products have a <rules> section too.
        var parent = name == "httpRedirect" ? "system.webServer" : "rewrite";
        var sections = root.DescendantsAndSelf(name)
            .Where(section => section == root || section.Parent!.Name == parent);
        if (parent == "rewrite")
        {
            sections = sections.Concat(root.DescendantsAndSelf("rewrite").Where(IsElsewhere));
        }

        List<(string Folder, XElement Element)> found = [];
        foreach (var section in sections.OrderBy(section => section.Folder().Length))
        {
            try
            {
                var element = ConfigFile.Follow(section);
                var elements = element.Name == name ? [element] : element.Elements(name).Select(ConfigFile.Follow);
                found.AddRange(elements.Select(each => (section.Folder(), each)));
            }
            catch (UnsupportedRuleException missing)
            {
                var report = missing.LeaveOut(section.Source($"<{section.Name}>"));
                if (!leftOut.Any(other => other.Source == report.Source))
                {
                    leftOut.Add(report);
                }
            }
        }

        return found;
    }

    private static bool IsElsewhere(XElement section) => section.Text("configSource") is { Length: > 0 };

    private static ImportedRule RunBeforeRedirects(ImportedRule rule)
    {
        if (rule.Rule is null)
        {
            return rule;
        }

        var wrapped = ImportedRule.InForce(rule.Source, new BeforeRedirects(rule.Rule));
        return wrapped with { PathPrefix = rule.PathPrefix, NamedHosts = rule.NamedHosts };
    }

    /// <summary>In IIS, stopProcessing skips the other rewrite rules, and httpRedirect still has its turn.</summary>
    private sealed class BeforeRedirects(IRule rule) : IRule
    {
        private static readonly object Stopped = new();

        public void ApplyRule(RewriteContext context)
        {
            var items = context.HttpContext.Items;
            if (items.ContainsKey(Stopped))
            {
                return;
            }

            rule.ApplyRule(context);
            if (context.Result == RuleResult.SkipRemainingRules)
            {
                items[Stopped] = true;
                context.Result = RuleResult.ContinueRules;
            }
        }
    }
}
