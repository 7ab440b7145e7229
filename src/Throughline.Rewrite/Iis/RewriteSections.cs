using System.Xml.Linq;

namespace Throughline.Rewrite.Iis;

/// <summary>
/// Reads the rules of the URL Rewrite module. A location inherits the rules and maps of the folders above it, whose
/// rules run first, and may clear or remove them for its own folder.
/// </summary>
internal sealed class RewriteSections(List<ImportedRule> leftOut)
{
    private readonly List<(XElement Rule, IisScope Scope)> _rules = [];
    private readonly List<(string Folder, List<XElement> Maps)> _mapLists = [];
    private readonly Dictionary<XElement, RewriteMap> _maps = [];

    public List<ImportedRule> Read(XElement root)
    {
        foreach (var (folder, list) in IisReader.Sections(root, "rewriteMaps", leftOut))
        {
            _mapLists.Add((folder, list.Entries("rewriteMap", "name", MapListOf(folder))));
        }

        // No location can take a global rule away.
        var globalRules = IisReader.Sections(root, "globalRules", leftOut)
            .SelectMany(section => section.Element.Entries("rule", "name"))
            .Select(rule => (Rule: rule, Scope: new IisScope("")))
            .ToList();

        foreach (var (folder, list) in IisReader.Sections(root, "rules", leftOut))
        {
            AddRules(folder, list);
        }

        return [.. globalRules.Concat(_rules)
            .Where(entry => entry.Rule.Flag("enabled", byDefault: true))
            .Select(entry => IisRuleReader.Read(entry.Rule, entry.Scope, MapsOf(entry.Scope.Folder)))];
    }

    private void AddRules(string folder, XElement list)
    {
        var inherited = _rules.Where(entry => entry.Scope.RestOf(folder) is not null).ToList();
        var entries = list.Entries("rule", "name", inherited.Select(entry => entry.Rule));
        foreach (var (_, scope) in inherited.ExceptBy(entries, entry => entry.Rule))
        {
            scope.Except(folder);
        }

        foreach (var rule in entries.Where(rule => rule.Parent == list))
        {
            _rules.Add((rule, new IisScope(folder)));
        }
    }

    private List<XElement> MapListOf(string folder) =>
        _mapLists.LastOrDefault(list => IisScope.IsWithin(folder, list.Folder)).Maps ?? [];

    private Dictionary<string, RewriteMap> MapsOf(string folder)
    {
        var byName = new Dictionary<string, RewriteMap>(StringComparer.OrdinalIgnoreCase);
        foreach (var element in MapListOf(folder))
        {
            if (!_maps.TryGetValue(element, out var map))
            {
                map = new RewriteMap(element);
                _maps[element] = map;
            }

            byName[element.Required("name")] = map;
        }

        return byName;
    }
}
