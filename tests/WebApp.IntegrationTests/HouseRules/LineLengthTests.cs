namespace WebApp.IntegrationTests.HouseRules;

public sealed class LineLengthTests
{
    private const int MaxColumns = 120;
    private static readonly string[] GeneratedFolders = ["bin", "obj", "Migrations"];

    [Theory]
    [InlineData("src")]
    [InlineData("tests")]
    [InlineData("template")]
    [InlineData("benchmarks")]
    public void No_line_of_code_is_too_long_to_read(string folder)
    {
        var root = Path.Combine(Repository.Root, folder);
        var files = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => Path.GetRelativePath(root, file))
            .Where(file => !file.Split(Path.DirectorySeparatorChar).Intersect(GeneratedFolders).Any())
            .ToList();

        var longLines =
            from file in files
            from line in File.ReadLines(Path.Combine(root, file)).Index()
            where line.Item.Length > MaxColumns
            select $"{file}:{line.Index + 1}";

        Assert.NotEmpty(files);
        Assert.Empty(longLines);
    }
}
