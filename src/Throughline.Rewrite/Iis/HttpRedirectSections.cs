using System.Xml.Linq;

namespace Throughline.Rewrite.Iis;

/// <summary>
/// Reads <c>httpRedirect</c>. A location inherits the settings of the folder above it, and takes its place.
/// </summary>
internal static class HttpRedirectSections
{
    public static List<ImportedRule> Read(XElement root, List<ImportedRule> leftOut)
    {
        List<Section> sections = [];
        foreach (var (folder, element) in IisReader.Sections(root, "httpRedirect", leftOut))
        {
            var parent = sections.LastOrDefault(section => IisScope.IsWithin(folder, section.Scope.Folder));
            parent?.Scope.Except(folder);

            var settings = new HttpRedirectSettings(
                element.Flag("exactDestination", parent?.Settings.IsExact ?? false),
                element.Flag("childOnly", parent?.Settings.ChildOnly ?? false),
                element.Choice("httpResponseStatus", parent?.Settings.Status ?? RedirectType.Found));
            sections.Add(new Section(
                element,
                new IisScope(folder),
                element.Flag("enabled", parent?.IsEnabled ?? false),
                element.Text("destination") ?? parent?.Destination ?? "",
                element.Entries("add", "wildcard", parent?.Wildcards),
                settings));
        }

        return [.. sections.Where(section => section.IsEnabled).SelectMany(RulesOf)];
    }

    private static IEnumerable<ImportedRule> RulesOf(Section section)
    {
        var hasDestination = section.Destination != "";
        if (hasDestination)
        {
            yield return Create(section, section.Element, "*", section.Destination);
        }

        foreach (var entry in section.Wildcards)
        {
            var rule = Create(section, entry, entry.Required("wildcard"), entry.Required("destination"));
            if (hasDestination)
            {
                rule = ImportedRule.LeftOut(
                    rule.Source,
                    "IIS uses no wildcard while <httpRedirect> has a destination of its own.",
                    "Set destination=\"\" on <httpRedirect>.");
            }

            yield return rule;
        }
    }

    private static ImportedRule Create(Section section, XElement element, string wildcard, string destination)
    {
        var folder = section.Scope.Folder;
        var fromSlash = wildcard.StartsWith('*') || wildcard.StartsWith('/') ? wildcard : '/' + wildcard;
        var pattern = IisPattern.Create(element, fromSlash, PatternSyntax.Wildcard, ignoreCase: true);
        var source = element.Source($"<httpRedirect> {folder}{fromSlash} to {destination}");
        var rule = new HttpRedirectRule(section.Scope, pattern, destination, section.Settings);
        return ImportedRule.InForce(source, rule) with
        {
            PathPrefix = folder + RulePattern.LiteralPrefix(pattern.ToString()),
            NamedHosts = ImportedRule.HostsIn(destination),
        };
    }

    private sealed record Section(
        XElement Element,
        IisScope Scope,
        bool IsEnabled,
        string Destination,
        List<XElement> Wildcards,
        HttpRedirectSettings Settings);
}
