using System.Xml.Linq;

namespace Throughline.Rewrite.Iis;

/// <summary>
/// Finds what else in a web.config restricts access or changes addresses, so that none of it is dropped in silence.
/// Other sections, such as MIME types and compression, are passed over.
/// </summary>
internal static class UnsupportedSections
{
    private const string UsePolicy = "Use an authorization policy, and keep private files out of wwwroot.";
    private const string UseRule = "Write it as a rewrite rule with a CustomResponse action.";
    private const string UseProxy = "Set this in the firewall or the proxy in front of the site.";

    public static void Report(XElement root, List<ImportedRule> leftOut)
    {
        foreach (var (_, list) in IisReader.Sections(root, "outboundRules", leftOut))
        {
            foreach (var rule in list.Elements("rule").Where(rule => rule.Flag("enabled", byDefault: true)))
            {
                leftOut.Add(ImportedRule.LeftOut(
                    IisRuleReader.SourceOf(rule),
                    "An outbound rule changes the response, and the rewriter sees only the request.",
                    "Set a header in a middleware, and change a link in its view."));
            }
        }

        foreach (var element in root.Descendants())
        {
            var place = element.Folder() == "" ? "" : $" for {element.Folder()}";
            if (RemedyForRestriction(element) is { } remedy)
            {
                leftOut.Add(ImportedRule.LeftOut(
                    element.Source($"<{element.Name}>{place}"),
                    "It restricts access, and this site does not enforce it.",
                    remedy));
            }
            else if (ChangesAddresses(element))
            {
                leftOut.Add(ImportedRule.LeftOut(
                    element.Source($"<{element.Name}>{place}"),
                    "It changes addresses through a module other than URL Rewrite and HTTP Redirect.",
                    "Write its entries as rewrite rules."));
            }
        }
    }

    private static string? RemedyForRestriction(XElement element)
    {
        // A section that is kept in another file is taken to restrict.
        var isElsewhere = element.Text("configSource") is not null;
        var adds = element.Elements("add").ToList();
        var deniesSome = Is(element, "allowUnlisted", "false") || adds.Any(add => !Is(add, "allowed", "true"));
        return element.Name.LocalName switch
        {
            "authorization" when isElsewhere || RestrictsUsers(element) => UsePolicy,
            "anonymousAuthentication" when isElsewhere || Is(element, "enabled", "false") => UsePolicy,
            "handlers" or "httpHandlers" when HidesFiles(element) => UsePolicy,
            "ipSecurity" when isElsewhere || deniesSome => UseProxy,
            "dynamicIpSecurity" when isElsewhere || element.Elements().Any(IsEnabled) => UseProxy,
            "access" when isElsewhere || HasOtherThan(element, "sslFlags", "None") => UseProxy,
            "requestLimits" when element.HasAttributes || element.HasElements => UseProxy,
            "requestFiltering" when isElsewhere || Is(element, "allowHighBitCharacters", "false") => UseRule,
            "fileExtensions" or "verbs" when deniesSome => UseRule,
            "hiddenSegments" or "denyUrlSequences" or "denyQueryStringSequences" when adds.Count > 0 => UseRule,
            "filteringRule" => UseRule,
            _ => null,
        };
    }

    // ASP.NET writes <deny>. IIS writes accessType="Deny", or takes away the entry that lets everyone in.
    private static bool RestrictsUsers(XElement authorization)
    {
        var entries = authorization.Elements().ToList();
        var denies = entries.Any(entry => entry.Name == "deny" || Is(entry, "accessType", "Deny"));
        var removes = entries.Any(entry => entry.Name == "remove" || entry.Name == "clear");
        var allowsAll = entries.Any(entry =>
            entry.Name == "add" && Is(entry, "users", "*") && entry.Text("verbs") is null);
        return denies || (removes && !allowsAll);
    }

    private static bool HidesFiles(XElement handlers)
    {
        var forbidsReading = handlers.Text("accessPolicy") is { } policy
            && !policy.Contains("Read", StringComparison.OrdinalIgnoreCase);
        var types = handlers.Elements("add").Select(handler => handler.Text("type") ?? "");
        return forbidsReading || types.Any(type =>
            type.Contains("HttpForbiddenHandler", StringComparison.Ordinal)
            || type.Contains("HttpNotFoundHandler", StringComparison.Ordinal)
            || type.Contains("HttpMethodNotAllowedHandler", StringComparison.Ordinal));
    }

    private static bool ChangesAddresses(XElement element) =>
        element.Name.LocalName is "urlMappings" or "rewriter" or "urlrewritingnet"
        && (element.HasElements || element.Text("configSource") is not null)
        && !Is(element, "enabled", "false");

    private static bool IsEnabled(XElement element) => Is(element, "enabled", "true");

    private static bool Is(XElement element, string attribute, string value) =>
        value.Equals(element.Text(attribute), StringComparison.OrdinalIgnoreCase);

    private static bool HasOtherThan(XElement element, string attribute, string value) =>
        element.Text(attribute) is not null && !Is(element, attribute, value);
}
