namespace WebApp.IntegrationTests.Support;

/// <summary>The output of <c>dotnet publish</c>, made once for all the tests that ask for it.</summary>
public static class PublishedSite
{
    private static readonly Lazy<Task<string>> Published = new(async () =>
    {
        var folder = new TempFolder();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();

        // The path map makes the symbols point at a checkout that is not there, as on a server.
        await Command.SucceedAsync(
            "dotnet", "publish", Repository.SiteProject,
            "--output", folder["site"], "--artifacts-path", folder["build"],
            "-p:RunAnalyzers=false", $"-p:PathMap={Repository.Root}=/elsewhere");
        return Path.Combine(folder["site"], "WebApp.dll");
    });

    public static Task<string> AssemblyAsync() => Published.Value;
}
