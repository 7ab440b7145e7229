using System.Xml.Linq;

namespace Throughline.Packaging.Tests;

public static class Product
{
    /// <summary>The version of every package.</summary>
    public static string Version { get; } =
        XDocument.Load(Path.Combine(Repository.Root, "Directory.Build.props")).Descendants("Version").Single().Value;
}
