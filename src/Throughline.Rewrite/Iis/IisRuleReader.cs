using System.Xml.Linq;

namespace Throughline.Rewrite.Iis;

/// <summary>Reads one <c>rule</c> element.</summary>
internal static class IisRuleReader
{
    private static readonly string[] KnownParts = ["match", "conditions", "action", "serverVariables"];

    public static ImportedRule Read(XElement rule, IisScope scope, IReadOnlyDictionary<string, RewriteMap> maps)
    {
        var source = SourceOf(rule);
        try
        {
            return Translate(rule, source, scope, maps);
        }
        catch (UnsupportedRuleException unsupported)
        {
            var leftOut = unsupported.LeaveOut(source);
            if (Refuses(rule))
            {
                var cause = $"{leftOut.Cause} The access that it restricts is open.";
                return ImportedRule.LeftOut(source, cause, leftOut.Remedy!);
            }

            return leftOut;
        }
    }

    public static RuleSource SourceOf(XElement rule) =>
        rule.Source($"<rule name=\"{rule.Text("name")}\"> {rule.Element("match").Text("url")}".TrimEnd());

    private static bool Refuses(XElement rule) =>
        rule.Element("action").Choice("type", ActionType.None) is ActionType.CustomResponse or ActionType.AbortRequest;

    private static ImportedRule Translate(
        XElement rule, RuleSource source, IisScope scope, IReadOnlyDictionary<string, RewriteMap> maps)
    {
        RefuseUnsupportedParts(rule);

        // A rule with no <match> matches every address, and one with no <action> does nothing.
        var match = rule.Element("match");
        var action = rule.Element("action");
        var syntax = rule.Choice("patternSyntax", PatternSyntax.ECMAScript);
        var stopProcessing = rule.Flag("stopProcessing");
        var negate = match.Flag("negate");
        var ignoreCase = match.Flag("ignoreCase", byDefault: true);
        var pattern = match.Text("url") is { } url
            ? IisPattern.Create(match!, url, syntax, ignoreCase)
            : IisPattern.Create(rule, ".*", PatternSyntax.ECMAScript, ignoreCase);

        var templates = new IisTemplateParser(maps, negate ? 0 : pattern.GroupCount());
        var conditions = new IisConditions(rule.Element("conditions"), syntax, templates);
        var perform = IisActions.Read(action, scope.Folder, stopProcessing, templates);

        var isPlain = scope.IsWholeSite && conditions.IsEmpty && !negate && FrameworkImporter.CanRun(pattern, action);
        var runnable = isPlain
            ? FrameworkImporter.Import(pattern, action!, stopProcessing)
            : new IisRule(scope, pattern, negate, conditions, perform);

        var prefix = negate ? "" : RulePattern.LiteralPrefix(pattern.ToString());
        var mapValues = templates.UsedMaps.SelectMany(map => map.Values);
        return ImportedRule.InForce(source, runnable) with
        {
            PathPrefix = prefix == "" ? scope.Folder : $"{scope.Folder}/{prefix}",
            NamedHosts = [.. mapValues.Append(action.Text("url") ?? "").SelectMany(HostsIn).Distinct()],
            Refuses = Refuses(rule),
        };
    }

    private static void RefuseUnsupportedParts(XElement rule)
    {
        if (rule.Elements("serverVariables").Elements("set").FirstOrDefault() is { } variable)
        {
            throw new UnsupportedRuleException(
                $"It sets the server variable {variable.Text("name")}.",
                "Take <serverVariables> out of the rule, and set a header in a middleware if the site needs it.");
        }

        if (rule.Elements().FirstOrDefault(part => !KnownParts.Contains(part.Name.LocalName)) is { } unknown)
        {
            throw unknown.Malformed($"<{unknown.Name}> does not belong in <rule>.");
        }
    }

    // A host may also follow a scheme that is looked up, as in "{Scheme:{HTTPS}}example.org", or be a map's value.
    private static IEnumerable<string> HostsIn(string address)
    {
        var start = address.StartsWith('{') ? address.Split('/')[0].Split('}')[^1] : address;
        var bareHosts = ImportedRule.HostsIn("//" + start).Where(host => host.IndexOf('.') > 0);
        return ImportedRule.HostsIn(address).Concat(bareHosts);
    }
}
