namespace WebApp.IntegrationTests.Support;

/// <summary>The checkout, for the tests that read source files or run the SDK on them.</summary>
public static class Repository
{
    public static string Root { get; } = Find(new DirectoryInfo(AppContext.BaseDirectory));

    public static string SiteProject => Path.Combine(Root, "src", "WebApp");

    private static string Find(DirectoryInfo folder) =>
        folder.EnumerateFiles("*.sln").Any() ? folder.FullName : Find(folder.Parent!);
}
