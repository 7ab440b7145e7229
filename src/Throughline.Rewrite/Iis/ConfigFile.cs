using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using System.Xml;
using System.Xml.Linq;

namespace Throughline.Rewrite.Iis;

/// <summary>Loads a web.config, and the files that its <c>configSource</c> attributes name.</summary>
internal static partial class ConfigFile
{
    private const int WesternCodePage = 1252;

    public static XElement Load(string path)
    {
        var text = Decode(File.ReadAllBytes(path)).TrimStart(' ', '\t');
        try
        {
            // This reader refuses a DTD, so a file cannot pull in other files or grow without bound.
            using var reader = XmlReader.Create(new StringReader(text));
            var document = XDocument.Load(reader, LoadOptions.SetLineInfo);
            document.AddAnnotation(new FileInfo(path));

            // Older files put every element in a namespace, which means nothing to IIS.
            foreach (var element in document.Descendants())
            {
                element.Name = element.Name.LocalName;
            }

            return document.Root!;
        }
        catch (XmlException cause)
        {
            throw new FormatException($"{Path.GetFileName(path)} is not well formed: {cause.Message}", cause);
        }
    }

    /// <summary>The section itself, or what stands for it in the file that its configSource names.</summary>
    public static XElement Follow(XElement section)
    {
        if (section.Text("configSource") is not { Length: > 0 } name)
        {
            return section;
        }

        var path = Find(section.File().Directory!, name) ?? throw new UnsupportedRuleException(
            $"Its configSource, '{name}', is not in this file's folder or below it, so nothing in it applies.",
            "Copy that file there.");

        var root = Load(path);
        if (root.Name != section.Name)
        {
            throw root.Malformed($"The root element must be <{section.Name}>.");
        }

        return root;
    }

    // The name was written for Windows, which takes either slash and ignores case.
    private static string? Find(DirectoryInfo folder, string name)
    {
        FileSystemInfo? found = folder;
        foreach (var segment in name.Split('/', '\\').Where(segment => segment != "."))
        {
            var entries = (found as DirectoryInfo)?.GetFileSystemInfos() ?? [];
            found = entries.FirstOrDefault(entry => entry.Name == segment)
                ?? entries.FirstOrDefault(entry => entry.Name.Equals(segment, StringComparison.OrdinalIgnoreCase));
        }

        return (found as FileInfo)?.FullName;
    }

    // Editors change a file's encoding and leave its declaration as it was, so the bytes are asked first.
    private static string Decode(byte[] bytes)
    {
        var encoding = Encoding.UTF8;
        if (bytes is [(byte)'<', 0, ..])
        {
            encoding = Encoding.Unicode;
        }
        else if (!Utf8.IsValid(bytes))
        {
            var declared = DeclaredEncoding().Match(Encoding.Latin1.GetString(bytes)).Groups[1].Value;
            var codePages = CodePagesEncodingProvider.Instance;
            encoding = codePages.GetEncoding(declared) ?? codePages.GetEncoding(WesternCodePage)!;
        }

        using var reader = new StreamReader(new MemoryStream(bytes), encoding, detectEncodingFromByteOrderMarks: true);
        return reader.ReadToEnd();
    }

    [GeneratedRegex("""^<\?xml[^>]*encoding=["']([\w-]+)""")]
    private static partial Regex DeclaredEncoding();
}
