namespace WebApp.IntegrationTests.HouseRules;

/// <summary>
/// A file that someone wrote. The tests in this folder read them, and no generated app gets those tests.
/// </summary>
/// <param name="Path">From the repository's root, with forward slashes.</param>
public sealed record SourceFile(string Path, string Text)
{
    public static SourceFile Read(string path) =>
        new(path, File.ReadAllText(System.IO.Path.Combine(Repository.Root, path)).ReplaceLineEndings("\n"));

    public static List<SourceFile> Under(string folder, params string[] extensions) =>
    [
        .. from file in Directory.EnumerateFiles(
               System.IO.Path.Combine(Repository.Root, folder), "*", SearchOption.AllDirectories)
           let path = System.IO.Path.GetRelativePath(Repository.Root, file).Replace('\\', '/')
           where extensions.Contains(System.IO.Path.GetExtension(path))
           where !path.Split('/').Intersect(["bin", "obj", "App_Data", "Migrations"]).Any()
           select Read(path),
    ];

    /// <summary>Names a place in the file as a compiler would.</summary>
    public string At(int offset) => $"{Path}({Text.AsSpan(0, offset).Count('\n') + 1})";

    /// <summary>Fails with every problem in full, where <c>Assert.Empty</c> would cut them short.</summary>
    public static void AssertNone(IEnumerable<string> problems)
    {
        var found = problems.ToList();
        Assert.True(found.Count == 0, string.Join('\n', found));
    }
}
