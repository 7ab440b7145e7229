using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using WebApp.Data;
using WebApp.IntegrationTests.Proof;

namespace WebApp.IntegrationTests.HouseRules;

/// <summary>The services half of Program.cs shows the framework, so that its lines can be pasted elsewhere.</summary>
public sealed class ProgramServicesTests
{
    private static readonly string Program = SourceFile.Read("src/WebApp/Program.cs").Text;

    [Fact]
    public void At_most_a_third_of_the_service_calls_are_ours()
    {
        var calls = ServiceCalls();
        var ours = calls.Where(IsOurs).Select(method => method.Name).ToList();

        Assert.Contains("AddArticles", ours);
        Assert.True(ours.Count * 3 <= calls.Count, $"Of {calls.Count} calls, we wrote {string.Join(", ", ours)}.");
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_site_works_without_the_line_for_lasting_connections()
    {
        Assert.SkipWhen(PostgresDatabase.IsForEverySite, "The line is SQLite's.");
        var withoutTheLine = Program.Replace("builder.Services.AddLastingSqliteConnections();", "");
        ProgramVariant.Current.Value = ProgramSource.Compile(withoutTheLine);
        await using var site = new Site();

        var article = await (await site.NewAuthorAsync()).WriteAsync();

        Assert.Equal(HttpStatusCode.OK, (await site.NewVisitor().GetAsync(article.Path)).Status);
        await using var scope = site.Services.CreateAsyncScope();
        var connection = scope.ServiceProvider.GetRequiredService<SiteDb>().Database.GetDbConnection();
        Assert.IsNotType<LastingConnection>(connection);
    }

    /// <summary>One method for each statement that starts with "builder" or "mvc".</summary>
    private static List<ISymbol> ServiceCalls()
    {
        var tree = CSharpSyntaxTree.ParseText(Program);
        var compilation = ProgramSource.Surroundings.WithAssemblyName("WebApp.ProgramVariant").AddSyntaxTrees(tree);
        var model = compilation.GetSemanticModel(tree);
        return tree.GetRoot()
            .DescendantNodes(node => node is not ArgumentListSyntax)
            .OfType<InvocationExpressionSyntax>()
            .Where(call => call.GetFirstToken().Text is "builder" or "mvc")
            .DistinctBy(call => call.SpanStart)
            .Select(call => model.GetSymbolInfo(call).Symbol!)
            .ToList();
    }

    private static bool IsOurs(ISymbol method) =>
        !method.ContainingAssembly.Name.StartsWith("Microsoft.", StringComparison.Ordinal);
}
