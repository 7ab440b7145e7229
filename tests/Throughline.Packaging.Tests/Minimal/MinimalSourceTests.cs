using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace Throughline.Packaging.Tests;

/// <summary>What the minimal app's source promises, and no request can show.</summary>
public sealed partial class MinimalSourceTests
{
    private static readonly string Minimal = Path.Combine(Repository.Root, "template", "minimal");

    [Fact]
    public void The_app_declares_no_extension_method_so_every_one_in_Program_is_the_frameworks() =>
        Assert.DoesNotMatch(@"\(\s*this |\bextension\(", AppSource());

    [Fact]
    public void Every_text_has_a_translation_and_every_translation_is_used()
    {
        var resources = XDocument.Load(Path.Combine(Minimal, "src/WebApp/Localization/SharedResource.es.resx"));
        var translated = resources.Descendants("data").Select(data => (string)data.Attribute("name")!);
        var used = LocalizedText().Matches(AppSource()).Select(match => match.Groups[1].Value);

        Assert.Equal(used.Distinct().Order(), translated.Order());
    }

    [Fact]
    public void Its_packages_have_the_versions_that_the_site_uses()
    {
        var central = XDocument.Load(Path.Combine(Repository.Root, "Directory.Packages.props"));
        var aspNetCore = central.Descendants("AspNetCoreVersion").Single().Value;
        var versions = central.Descendants("PackageVersion").ToDictionary(
            package => (string)package.Attribute("Include")!,
            package => ((string)package.Attribute("Version")!).Replace("$(AspNetCoreVersion)", aspNetCore));
        versions["Microsoft.AspNetCore.Identity.UI"] = aspNetCore;

        var references = Directory.GetFiles(Minimal, "*.csproj", SearchOption.AllDirectories)
            .SelectMany(project => XDocument.Load(project).Descendants("PackageReference"));
        Assert.All(references, package =>
            Assert.Equal(versions[(string)package.Attribute("Include")!], (string?)package.Attribute("Version")));
    }

    private static string AppSource() => string.Concat(
        from file in Directory.GetFiles(Path.Combine(Minimal, "src"), "*", SearchOption.AllDirectories)
        where Path.GetExtension(file) is ".cs" or ".cshtml"
        where !Path.GetRelativePath(Minimal, file).Split(Path.DirectorySeparatorChar).Contains("obj")
        select File.ReadAllText(file));

    [GeneratedRegex("""(?:[Ll]ocalizer\[|ErrorMessage = )"([^"]+)""")]
    private static partial Regex LocalizedText();
}
