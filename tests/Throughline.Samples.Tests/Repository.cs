namespace Throughline.Samples.Tests;

internal static class Repository
{
    private const string RewriteCommand = "dotnet test tests/Throughline.Samples.Tests -e REWRITE_GUIDE=true";

    private static readonly string Root = FindRoot();

    public static bool IsRewriting => Environment.GetEnvironmentVariable("REWRITE_GUIDE") == "true";

    public static TheoryData<string> Slugs => [.. Chapters("en").Select(chapter => chapter.Slug)];

    /// <summary>The assembly of the <c>throughline</c> command, from the same build as these tests.</summary>
    public static string Tool
    {
        get
        {
            var build = new DirectoryInfo(AppContext.BaseDirectory);
            return PathOf($"src/Throughline.Tool/bin/{build.Parent!.Name}/{build.Name}/Throughline.Tool.dll");
        }
    }

    public static List<GuideArticle> Chapters(string language) =>
        [.. GuideArticle.All.Where(chapter => chapter.Language == language)];

    public static string PathOf(string path) => Path.GetFullPath(Path.Combine(Root, path));

    public static string? Read(string path) =>
        File.Exists(PathOf(path)) ? File.ReadAllText(PathOf(path)).ReplaceLineEndings("\n") : null;

    /// <summary>Fails if a generated file differs from this text. When rewriting, saves the text first.</summary>
    public static void AssertHolds(string path, string text)
    {
        if (IsRewriting)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(PathOf(path))!);
            File.WriteAllText(PathOf(path), text);
        }

        Assert.True(Read(path) == text, $"{path} is out of date. Run: {RewriteCommand}");
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "WebApp.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("These tests need the repository.");
        }

        return folder.FullName;
    }
}
