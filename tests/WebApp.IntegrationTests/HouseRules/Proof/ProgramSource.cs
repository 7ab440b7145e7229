using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace WebApp.IntegrationTests.Proof;

/// <summary>The real Program.cs: its stages, and compiled copies of it with one change each.</summary>
public static partial class ProgramSource
{
    private static readonly SyntaxNode Root =
        CSharpSyntaxTree.ParseText(File.ReadAllText(Path.Combine(Repository.SiteProject, "Program.cs"))).GetRoot();

    /// <summary>What the site is compiled with: its implicit usings and its references.</summary>
    public static CSharpCompilation Surroundings { get; } = CSharpCompilation.Create(
        null,
        [GlobalUsings()],
        ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!)
            .Split(Path.PathSeparator)
            .Select(path => MetadataReference.CreateFromFile(path)));

    /// <summary>Each statement that adds middleware, with the comment above it.</summary>
    public static IReadOnlyList<(string Name, StatementSyntax Statement, string Comment)> Stages { get; } =
    [
        .. from statement in Root.DescendantNodes(node => node is not LambdaExpressionSyntax)
               .OfType<ExpressionStatementSyntax>()
           let call = StageCall().Match(statement.ToString())
           where call.Success
           let comment = statement.GetLeadingTrivia().ToString()
           let called = call.Groups["name"].Value
           let name = called is "Use" ? NamingComment().Match(comment).Groups[1].Value : called
           select (name, (StatementSyntax)statement, comment),
    ];

    public static ProgramVariant Unchanged => field ??= Compile(Root);

    public static ProgramVariant Without(string stage) => Compile(Root.ReplaceNode(Find(stage), SyntaxFactory.Block()));

    /// <summary>
    /// Moves the first stage to just below the second, which reverses the two and disturbs the least else.
    /// </summary>
    public static ProgramVariant Reversed(string first, string second) => Compile(Root.ReplaceNodes(
        [Find(first), Find(second)],
        (node, _) => node == Find(first) ? SyntaxFactory.Block() : SyntaxFactory.Block(Find(second), Find(first))));

    /// <summary>Compiles another text in place of Program.cs.</summary>
    public static ProgramVariant Compile(string text) => Compile(CSharpSyntaxTree.ParseText(text).GetRoot());

    private static SyntaxTree GlobalUsings()
    {
        var generated = Path.Combine(Repository.SiteProject, "obj");
        var file = Directory.GetFiles(generated, "*.GlobalUsings.g.cs", SearchOption.AllDirectories)[0];
        return CSharpSyntaxTree.ParseText(File.ReadAllText(file));
    }

    private static StatementSyntax Find(string name) => Stages.Single(stage => stage.Name == name).Statement;

    private static ProgramVariant Compile(SyntaxNode program)
    {
        using var image = new MemoryStream();
        var result = Surroundings.WithAssemblyName("WebApp.ProgramVariant")
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(program.ToFullString()))
            .Emit(image);
        var errors = result.Diagnostics.Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        Assert.Empty(errors.Select(error => error.ToString()));
        return new ProgramVariant(Assembly.Load(image.ToArray()));
    }

    [GeneratedRegex(
        @"^app\s*\.(?:UseMiddleware<(?<name>\w+)>"
        + @"|(?<name>Use|UseWhen|Map|MapWhen|Run)\((?!\))"
        + @"|Use(?!PipelineInspector)(?<name>\w+))")]
    private static partial Regex StageCall();

    [GeneratedRegex(@"// (\w+):")]
    private static partial Regex NamingComment();
}
