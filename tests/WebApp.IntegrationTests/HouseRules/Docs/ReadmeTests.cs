using System.Text.RegularExpressions;
using WebApp.IntegrationTests.HouseRules;

namespace WebApp.IntegrationTests.Docs;

/// <summary>Keeps the README's links true, above all those in its table of features.</summary>
public sealed partial class ReadmeTests(DevelopmentSite site) : IClassFixture<DevelopmentSite>
{
    private static readonly string Readme = SourceFile.Read("README.md").Text;

    [Fact]
    public void Each_linked_file_exists()
    {
        var paths = FileLink().Matches(Readme).Select(link => link.Groups["path"].Value).ToList();

        Assert.Contains("src/WebApp/Program.cs", paths);
        SourceFile.AssertNone(
            from path in paths
            where !Path.Exists(Path.Combine(Repository.Root, path))
            select $"README.md links to {path}, which does not exist.");
    }

    [Fact]
    public void Each_link_to_a_line_leads_to_the_code_that_it_names()
    {
        var links = LineLink().Matches(Readme);

        Assert.Equal(12, links.Count);
        SourceFile.AssertNone(
            from link in links
            let code = link.Groups["code"].Value
            let line = LineOf(code, link.Groups["path"].Value)
            where link.Groups["line"].Value != $"{line}"
            select $"README.md: the link to {code} must end with #L{line}.");
    }

    [Fact]
    public async Task Each_address_to_try_answers()
    {
        var addresses = SiteLink().Matches(Readme).Select(link => link.Groups["path"].Value).ToList();

        Assert.Equal(12, addresses.Count);
        foreach (var address in addresses)
        {
            var expected = address == "/en/demo/throw" ? HttpStatusCode.InternalServerError : HttpStatusCode.OK;
            var page = await site.NewVisitor().OpenAsync(address);
            Assert.Equal((address, expected), (address, page.Status));
        }
    }

    /// <returns>The number of the first line that has the code and is not a comment, or 0.</returns>
    private static int LineOf(string code, string path)
    {
        var lines = SourceFile.Read(path).Text.Split('\n');
        var index = Array.FindIndex(lines, line => line.Contains(code) && !line.TrimStart().StartsWith('/'));
        return index + 1;
    }

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[^)#]+)")]
    private static partial Regex FileLink();

    [GeneratedRegex(@"\[`(?<code>[^`]+)`\]\((?<path>[^)#]+)#L(?<line>\d+)\)")]
    private static partial Regex LineLink();

    [GeneratedRegex(@"\]\(http://localhost:5080(?<path>/[^)]*)\)")]
    private static partial Regex SiteLink();
}
