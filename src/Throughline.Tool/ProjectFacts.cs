using System.Text.Json.Nodes;

namespace Throughline.Tool;

/// <summary>What MSBuild says about a project, without restoring or building it.</summary>
internal sealed class ProjectFacts(JsonNode evaluation)
{
    private const string Properties =
        "TargetFrameworkVersion,RollForward,OutputType,IsTestProject,UsingMicrosoftNETSdkWeb";

    private static readonly string[] TestPackages =
    [
        "Microsoft.NET.Test.Sdk", "Microsoft.AspNetCore.Mvc.Testing", "xunit.v3", "MSTest", "NUnit", "TUnit",
    ];

    public bool IsWebApp => IsProgram && UsesAspNetCore && !IsTest;

    /// <summary>The version of .NET that the app runs on. Null if it may roll forward, or is not known.</summary>
    public Version? Runtime
    {
        get
        {
            var rollForward = Environment.GetEnvironmentVariable("DOTNET_ROLL_FORWARD") ?? Property("RollForward");
            var mayRollForward = rollForward.EndsWith("Major", StringComparison.OrdinalIgnoreCase);
            var isKnown = Version.TryParse(Property("TargetFrameworkVersion").TrimStart('v'), out var version);
            return isKnown && !mayRollForward ? version : null;
        }
    }

    private bool IsProgram => Property("OutputType").EndsWith("Exe", StringComparison.OrdinalIgnoreCase);

    private bool UsesAspNetCore =>
        IsTrue("UsingMicrosoftNETSdkWeb") || Items("FrameworkReference").Contains("Microsoft.AspNetCore.App");

    // Before a restore, only its packages give a test project away.
    private bool IsTest => IsTrue("IsTestProject")
        || Items("PackageReference").Intersect(TestPackages, StringComparer.OrdinalIgnoreCase).Any();

    /// <returns>Null for a single .cs file, and for a project that cannot be read. Its build says why.</returns>
    public static async Task<ProjectFacts?> ReadAsync(
        AppProject project, string? framework, CancellationToken cancellation)
    {
        if (project.IsSingleFile)
        {
            return null;
        }

        List<string> arguments = ["msbuild", project.FullPath, $"-getProperty:{Properties}"];
        arguments.Add("-getItem:FrameworkReference,PackageReference");
        if (framework is not null)
        {
            arguments.Add($"-p:TargetFramework={framework}");
        }

        // The SDK prints a welcome ahead of the JSON when it is first used.
        var lines = await Dotnet.AskAsync(arguments, cancellation) ?? [];
        var json = string.Concat(lines.SkipWhile(line => line != "{"));
        return json == "" ? null : new ProjectFacts(JsonNode.Parse(json)!);
    }

    private string Property(string name) => (string?)evaluation["Properties"]?[name] ?? "";

    private bool IsTrue(string name) => Property(name).Equals("true", StringComparison.OrdinalIgnoreCase);

    private IEnumerable<string?> Items(string name) =>
        evaluation["Items"]?[name]?.AsArray().Select(item => (string?)item?["Identity"]) ?? [];
}
