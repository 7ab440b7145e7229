using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using WebApp.IntegrationTests.Proof;

namespace WebApp.IntegrationTests.HouseRules;

/// <summary>
/// Pipeline and Publishing may use Core, and nothing else may use another folder.
/// The folders share namespaces, so each is compiled without the ones that it must not use.
/// </summary>
public sealed partial class ImportDirectionTests
{
    // A partial method with no body: the source generators for logging and regexes do not run here.
    private const string GeneratedBodyIsMissing = "CS8795";

    [Theory]
    [Trait("Speed", "Slow")]
    [InlineData("Core", "Pipeline")]
    [InlineData("Core", "Publishing")]
    [InlineData("Core")]
    public void These_folders_compile_without_the_others(params string[] folders)
    {
        var files = folders.Append("Resources").SelectMany(folder => SourceFile.Under($"src/WebApp/{folder}", ".cs"));

        SourceFile.AssertNone(Errors(files).Select(error =>
            $"{error} Only {string.Join(" and ", folders)} may be used here: see docs/architecture.md."));
    }

    [Fact]
    public void Publishing_alone_does_not_compile() =>
        Assert.NotEmpty(Errors(SourceFile.Under("src/WebApp/Publishing/Feeds", ".cs")));

    [Theory]
    [InlineData("Core")]
    [InlineData("Pipeline")]
    public void The_folder_does_not_speak_of_articles(string folder) => SourceFile.AssertNone(
        from file in SourceFile.Under($"src/WebApp/{folder}", ".cs")
        from match in PublishingWord().Matches(file.Text)
        select $"{file.At(match.Index)}: \"{match.Value}\" belongs in Publishing/. The starter gets this file.");

    private static IEnumerable<Diagnostic> Errors(IEnumerable<SourceFile> files)
    {
        var site = ProgramSource.Surroundings.References.Single(file => Path.GetFileName(file.Display) == "WebApp.dll");
        var content = ProgramSource.Surroundings.References
            .Single(file => Path.GetFileName(file.Display) == "WebApp.Content.dll");

        // Only Publishing may use WebApp.Content, which shows its internal types to an assembly named WebApp.
        return ProgramSource.Surroundings
            .WithAssemblyName("WebApp")
            .RemoveReferences(IncludesPublishing(files) ? [] : [content])
            .WithOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary))
            .RemoveReferences(site)
            .AddSyntaxTrees(files.Select(file => CSharpSyntaxTree.ParseText(file.Text, path: file.Path)))
            .AddSyntaxTrees(GeneratedGrpcCode(files))
            .GetDiagnostics()
            .Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error)
            .Where(diagnostic => diagnostic.Id != GeneratedBodyIsMissing);
    }

    private static bool IncludesPublishing(IEnumerable<SourceFile> files) =>
        files.Any(file => file.Path.Contains("/Publishing/"));

    // The build writes these from the .proto file, which is Publishing's.
    private static IEnumerable<SyntaxTree> GeneratedGrpcCode(IEnumerable<SourceFile> files)
    {
        if (!IncludesPublishing(files))
        {
            return [];
        }

        var generated = Path.Combine(Repository.SiteProject, "obj");
        return Directory.GetFiles(generated, "Articles*.cs", SearchOption.AllDirectories)
            .OrderByDescending(File.GetLastWriteTimeUtc)
            .DistinctBy(Path.GetFileName)
            .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path)));
    }

    [GeneratedRegex(@"article|markdown|\bguide\b", RegexOptions.IgnoreCase)]
    private static partial Regex PublishingWord();
}
