using System.Text.RegularExpressions;

namespace Throughline.Tool;

/// <summary>
/// Knows an Aspire AppHost by the text of its project or .cs file. MSBuild would download Aspire's SDK first.
/// </summary>
internal static partial class AspireAppHost
{
    public static bool Is(string path) => File.Exists(path) && Mark().IsMatch(Read(path));

    public static IEnumerable<string> ProjectsOf(string path)
    {
        return ProjectReference().Matches(Read(path))
            .Select(match => match.Groups["path"].Value.Trim().Replace('\\', '/'))
            .Select(project => Path.GetFullPath(project, Path.GetDirectoryName(path)!));
    }

    private static string Read(string path) => XmlComment().Replace(File.ReadAllText(path), "");

    [GeneratedRegex("""(["']|#:sdk\s+)Aspire\.AppHost\.Sdk|<IsAspireHost>\s*true""", RegexOptions.IgnoreCase)]
    private static partial Regex Mark();

    [GeneratedRegex("""<ProjectReference\s[^>]*?Include=["'](?<path>[^"']+)|#:project\s+(?<path>.+)""")]
    private static partial Regex ProjectReference();

    [GeneratedRegex("<!--.*?-->", RegexOptions.Singleline)]
    private static partial Regex XmlComment();
}
