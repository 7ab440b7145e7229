using System.Text.RegularExpressions;
using WebApp.IntegrationTests.Support;

namespace Throughline.Inspector.Tests;

public class LayerTests
{
    /// <summary>Each folder may use those before it. The last four are the ways out.</summary>
    private static readonly string[] Folders =
    [
        "Internals", "Stages", "Source", "Tracing", "Order", "Endpoints", "Snapshots", "Causes",
        "Story", "Web", "Lab", "Attaching",
    ];

    private static readonly string Project = Path.Combine(Repository.Root, "src", "Throughline.Inspector");

    public static TheoryData<string> EachFolder => [.. Folders];

    [Theory]
    [MemberData(nameof(EachFolder))]
    public void A_folder_uses_no_later_folder(string folder)
    {
        var later = Folders.SkipWhile(other => other != folder).Skip(1);

        Assert.All(later, other => Assert.Empty(FilesWith($@"Inspector\.{other}\b", folder)));
    }

    [Fact]
    public void Only_the_last_three_folders_use_the_inspection() =>
        Assert.Empty(FilesWith(@"\bInspection\b", Folders[..^3]));

    [Fact]
    public void Only_the_first_layer_reads_what_is_private()
    {
        var readers = FilesWith(@"BindingFlags\.NonPublic|UnsafeAccessor|GetRuntimeFields", "");

        Assert.Equal(["Internals"], readers.Select(Path.GetDirectoryName).Distinct());
    }

    private static List<string> FilesWith(string pattern, params string[] folders) =>
    [
        .. folders
            .Select(folder => Path.Combine(Project, folder))
            .SelectMany(path => Directory.GetFiles(path, "*.cs", SearchOption.AllDirectories))
            .Where(file => Regex.IsMatch(File.ReadAllText(file), pattern))
            .Select(file => Path.GetRelativePath(Project, file)),
    ];
}
