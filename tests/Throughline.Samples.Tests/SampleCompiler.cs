using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Reflection;
using System.Text;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;

namespace Throughline.Samples.Tests;

/// <summary>
/// Builds each sample once, and fails on any warning. One that needs no package is compiled in this process, with
/// the framework's generators and ASP.NET Core's analyzers, which is many times faster than starting the SDK.
/// </summary>
internal static class SampleCompiler
{
    private const string UnusedUsing = "CS8019";

    private const string RuntimeConfig = """
        {
          "runtimeOptions": {
            "framework": { "name": "Microsoft.AspNetCore.App", "version": "10.0.0" },
            "rollForward": "Major"
          }
        }
        """;

    // The "dotnet" that runs the samples may have only a runtime. This one has the SDK.
    private static readonly string Sdk = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    private static readonly string[] ImplicitUsings =
    [
        "System", "System.Collections.Generic", "System.IO", "System.Linq", "System.Net.Http",
        "System.Net.Http.Json", "System.Threading", "System.Threading.Tasks", "Microsoft.AspNetCore.Builder",
        "Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.Http", "Microsoft.AspNetCore.Routing",
        "Microsoft.Extensions.Configuration", "Microsoft.Extensions.DependencyInjection",
        "Microsoft.Extensions.Hosting", "Microsoft.Extensions.Logging",
    ];

    private static readonly CSharpParseOptions Parsing = CSharpParseOptions.Default.WithFeatures(
    [
        new("FileBasedProgram", "true"),
        new("InterceptorsNamespaces", "Microsoft.Extensions.Validation.Generated"),
    ]);

    private static readonly MetadataReference[] References =
        [.. ListedIn("references.txt").Select(path => MetadataReference.CreateFromFile(path))];

    // The SDK leaves out the last two unless an app is published as native code.
    private static readonly AnalyzerFileReference[] Analyzers = ListedIn("analyzers.txt")
        .Where(path => path.Contains(".App.Ref", StringComparison.OrdinalIgnoreCase))
        .Where(path => !path.Contains("RequestDelegateGenerator") && !path.Contains("Configuration.Binder"))
        .Select(path => new AnalyzerFileReference(path, new Loader()))
        .ToArray();

    private static readonly ConcurrentDictionary<string, Lazy<Task<string>>> Builds = new();

    /// <returns>The path of the program's assembly.</returns>
    public static Task<string> BuildAsync(GuideArticle chapter) =>
        Builds.GetOrAdd(chapter.SampleFile, file => new(() => BuildOnceAsync(file))).Value;

    public static SyntaxTree Parse(string path) =>
        CSharpSyntaxTree.ParseText(File.ReadAllText(path), Parsing, path, Encoding.UTF8);

    private static async Task<string> BuildOnceAsync(string file)
    {
        var source = Repository.PathOf($"samples/{file}");
        var name = Path.GetFileNameWithoutExtension(file);
        var folder = Directory.CreateDirectory(Repository.PathOf($"artifacts/samples/{name}")).FullName;
        var assembly = Path.Combine(folder, $"{name}.dll");

        if (File.ReadLines(source).Any(NeedsSdk))
        {
            string[] settings = ["-p:TreatWarningsAsErrors=true", "-p:NuGetAudit=false", "-p:RollForward=Major"];
            await Command.SucceedAsync(folder, [Sdk, "build", source, "-o", folder, .. settings]);
        }
        else
        {
            await CompileAsync(source, assembly);
        }

        return assembly;
    }

    private static bool NeedsSdk(string line) => line.StartsWith("#:", StringComparison.Ordinal)
        && line is not ("#:sdk Microsoft.NET.Sdk.Web" or "#:property PublishAot=false");

    private static async Task CompileAsync(string source, string assembly)
    {
        var sample = Parse(source);
        var usings = string.Concat(ImplicitUsings.Select(name => $"global using {name};"));
        var options = new CSharpCompilationOptions(
            OutputKind.ConsoleApplication, warningLevel: 10, nullableContextOptions: NullableContextOptions.Enable);
        var written = CSharpCompilation.Create(
            Path.GetFileNameWithoutExtension(assembly),
            [sample, CSharpSyntaxTree.ParseText(usings, Parsing, "Usings.g.cs", Encoding.UTF8)],
            References,
            options);

        var generators = Analyzers.SelectMany(file => file.GetGenerators(LanguageNames.CSharp));
        CSharpGeneratorDriver.Create(generators, parseOptions: Parsing)
            .RunGeneratorsAndUpdateCompilation(written, out var whole, out var fromGenerators);

        var analyzers = Analyzers.SelectMany(file => file.GetAnalyzers(LanguageNames.CSharp)).ToImmutableArray();
        var diagnostics = await whole.WithAnalyzers(analyzers).GetAllDiagnosticsAsync();
        var faults = diagnostics.Concat(fromGenerators).Where(diagnostic => IsFault(diagnostic, sample)).ToList();
        Assert.True(faults.Count == 0, string.Join('\n', faults));

        using var output = File.Create(assembly);
        var withSymbols = new EmitOptions(debugInformationFormat: DebugInformationFormat.Embedded);
        var result = whole.Emit(output, options: withSymbols);
        Assert.True(result.Success, string.Join('\n', result.Diagnostics));
        File.WriteAllText(Path.ChangeExtension(assembly, "runtimeconfig.json"), RuntimeConfig);
    }

    private static bool IsFault(Diagnostic diagnostic, SyntaxTree sample)
    {
        var isUnusedUsing = diagnostic.Id == UnusedUsing && diagnostic.Location.SourceTree == sample;
        return isUnusedUsing || (diagnostic.Severity >= DiagnosticSeverity.Warning && !diagnostic.IsSuppressed);
    }

    private static string[] ListedIn(string file) => File.ReadAllLines(Path.Combine(AppContext.BaseDirectory, file));

    private sealed class Loader : IAnalyzerAssemblyLoader
    {
        public void AddDependencyLocation(string fullPath)
        {
        }

        public Assembly LoadFromPath(string fullPath) => Assembly.LoadFrom(fullPath);
    }
}
