using System.Globalization;
using Tomlyn;
using Tomlyn.Model;

namespace WebApp.Transfer;

/// <summary>Turns TOML into <see cref="FrontMatter"/>, with every value as the text that YAML would give.</summary>
internal static class TomlFrontMatter
{
    private const int MaxDepth = 16;

    private static readonly TomlSerializerOptions Options = new() { MaxDepth = MaxDepth };

    public static FrontMatter Parse(string toml)
    {
        try
        {
            return ReadTable(TomlSerializer.Deserialize<TomlTable>(toml, Options) ?? [], depth: 0);
        }
        catch (TomlException failure)
        {
            throw new RefusedFileException($"Its front matter is not valid TOML: {failure.Message}");
        }
    }

    private static FrontMatter ReadTable(TomlTable table, int depth)
    {
        var mapping = new FrontMatter();
        foreach (var (key, value) in table)
        {
            mapping.Add(key, ReadValue(value, depth + 1));
        }

        return mapping;
    }

    private static object? ReadValue(object? value, int depth)
    {
        if (depth > MaxDepth)
        {
            throw new RefusedFileException($"Its front matter is nested more than {MaxDepth} levels deep.");
        }

        return value switch
        {
            TomlTable table => ReadTable(table, depth),
            TomlTableArray tables => tables.Select(table => ReadValue(table, depth + 1)).ToList(),
            TomlArray items => items.Select(item => ReadValue(item, depth + 1)).ToList(),
            string text => string.IsNullOrWhiteSpace(text) ? null : text.Trim(),
            bool flag => flag ? "true" : "false",
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
    }
}
