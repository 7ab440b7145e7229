using System.Xml;
using System.Xml.Linq;

namespace Throughline.Rewrite.Iis;

/// <summary>Reads the elements of a web.config. A value that IIS would refuse is a fault of the file.</summary>
internal static class ConfigElements
{
    public static string? Text(this XElement? element, string attribute) => element?.Attribute(attribute)?.Value;

    public static bool Flag(this XElement? element, string attribute, bool byDefault = false)
    {
        if (element.Text(attribute) is not { } text)
        {
            return byDefault;
        }

        return bool.TryParse(text, out var value)
            ? value
            : throw element!.Malformed($"{attribute} must be true or false, not '{text}'.");
    }

    public static T Choice<T>(this XElement? element, string attribute, T byDefault)
        where T : struct, Enum
    {
        if (element.Text(attribute) is not { } text)
        {
            return byDefault;
        }

        if (Enum.TryParse<T>(text, ignoreCase: true, out var value) && Enum.IsDefined(value))
        {
            return value;
        }

        var choices = string.Join(", ", Enum.GetNames<T>());
        throw element!.Malformed($"{attribute} must be one of {choices}, not '{text}'.");
    }

    public static string Required(this XElement element, string attribute) =>
        element.Text(attribute) ?? throw element.Malformed($"<{element.Name}> needs the attribute {attribute}.");

    /// <summary>What a list holds once its own entries, clears and removes are applied to what it inherits.</summary>
    public static List<XElement> Entries(
        this XElement? list, string entry, string key, IEnumerable<XElement>? inherited = null)
    {
        List<XElement> entries = [.. inherited ?? []];
        foreach (var child in list?.Elements() ?? [])
        {
            if (child.Name == entry)
            {
                entries.Add(child);
            }
            else if (child.Name == "clear")
            {
                entries.Clear();
            }
            else if (child.Name == "remove")
            {
                var removed = child.Required(key);
                entries.RemoveAll(other => removed.Equals(other.Text(key), StringComparison.OrdinalIgnoreCase));
            }
            else
            {
                throw child.Malformed($"<{child.Name}> does not belong in <{list!.Name}>.");
            }
        }

        return entries;
    }

    /// <summary>The path of the location that it stands in, such as "/blog". Empty for the whole site.</summary>
    public static string Folder(this XElement element)
    {
        var path = element.Ancestors("location").FirstOrDefault().Text("path") ?? "";
        var segments = path.Split('/', '\\').Where(segment => segment is not ("" or "." or "~"));
        return string.Concat(segments.Select(segment => '/' + segment));
    }

    public static FileInfo File(this XElement element) => element.Document!.Annotation<FileInfo>()!;

    public static RuleSource Source(this XElement element, string text) =>
        new(element.File().FullName, element.Line(), text.ReplaceLineEndings(" "));

    public static FormatException Malformed(this XElement element, string fault) =>
        new($"{element.File().Name}, line {element.Line()}: {fault.ReplaceLineEndings(" ")}");

    private static int Line(this IXmlLineInfo element) => element.LineNumber;
}
