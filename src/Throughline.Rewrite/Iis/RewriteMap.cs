using System.Xml.Linq;

namespace Throughline.Rewrite.Iis;

/// <summary>A table of old and new addresses, which a rule reads with <c>{Name:key}</c>.</summary>
internal sealed class RewriteMap
{
    private readonly Dictionary<string, string> _values;
    private readonly string _defaultValue;

    public RewriteMap(XElement map)
    {
        var ignoreCase = map.Flag("ignoreCase", byDefault: true);
        _values = new(ignoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal);
        _defaultValue = map.Text("defaultValue") ?? "";
        foreach (var entry in map.Entries("add", "key"))
        {
            _values[entry.Required("key")] = entry.Text("value") ?? "";
        }
    }

    public IEnumerable<string> Values => _values.Values.Append(_defaultValue);

    public string Find(string key) => _values.GetValueOrDefault(key, _defaultValue);
}
