using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Throughline.Packaging.Tests;

public sealed partial class RewritePackageTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_readme_gives_a_fresh_app_the_rules_of_both_formats()
    {
        var project = Path.Combine(Repository.Root, "src", "Throughline.Rewrite");
        await Command.SucceedAsync(
            "dotnet", "pack", project, "--output", _folder["feed"], "--artifacts-path", _folder["build"]);
        var packageFile = Assert.Single(Directory.GetFiles(_folder["feed"], "*.nupkg"));
        using var package = ZipFile.OpenRead(packageFile);

        Assert.DoesNotContain("<dependency ", Read(package, "Throughline.Rewrite.nuspec"));
        Assert.Contains("AddRuleFiles", Read(package, "lib/net10.0/Throughline.Rewrite.xml"));
        Assert.True(File.Exists(Path.ChangeExtension(packageFile, "snupkg")));

        var version = Path.GetFileNameWithoutExtension(packageFile)["Throughline.Rewrite.".Length..];
        var published = await PublishFreshAppAsync(Read(package, "README.md"), version);
        await using var server = new ServerProcess(Path.Combine(published, "Fresh.dll"), $"--contentRoot={published}");
        var visitor = await server.NewVisitorAsync();

        var fromApache = await visitor.GetAsync("/news/42.html");
        var fromIis = await visitor.GetAsync("/post.aspx?id=7");
        Assert.Equal((HttpStatusCode.MovedPermanently, "/posts/42"), (fromApache.Status, fromApache.Location));
        Assert.Equal((HttpStatusCode.MovedPermanently, "/posts/7"), (fromIis.Status, fromIis.Location));
        Assert.Equal("Post 1", (await visitor.GetAsync("/welcome")).Body);
    }

    private static string Read(ZipArchive package, string entry)
    {
        using var reader = new StreamReader(package.GetEntry(entry)!.Open());
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    private async Task<string> PublishFreshAppAsync(string readme, string version)
    {
        await Command.SucceedAsync("dotnet", "new", "web", "--output", _folder["Fresh"], "--no-restore");
        foreach (Match listing in FileListing().Matches(readme))
        {
            _folder.Write($"Fresh/{listing.Groups["path"].Value}", listing.Groups["code"].Value);
        }

        var additions = $"""
            <ItemGroup><PackageReference Include="Throughline.Rewrite" Version="{version}" /></ItemGroup>
            {ProjectListing().Match(readme).Value}
            </Project>
            """;
        var project = _folder["Fresh/Fresh.csproj"];
        File.WriteAllText(project, File.ReadAllText(project).Replace("</Project>", additions));

        // A package folder of its own, or NuGet would reuse an earlier build of the same version.
        await Command.SucceedAsync(
            "dotnet", "publish", project, "--output", _folder["published"],
            $"-p:RestoreAdditionalProjectSources={_folder["feed"]}", $"-p:RestorePackagesPath={_folder["packages"]}");
        return _folder["published"];
    }

    [GeneratedRegex(@"^`(?<path>\S+)`\n\n```\w+\n(?<code>[\s\S]*?)```", RegexOptions.Multiline)]
    private static partial Regex FileListing();

    [GeneratedRegex(@"<ItemGroup>[\s\S]*?</ItemGroup>")]
    private static partial Regex ProjectListing();
}
