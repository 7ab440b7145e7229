using System.Text.RegularExpressions;

namespace WebApp.Transfer;

/// <summary>What a path such as <c>posts/2024-01-31-hello.es.md</c> says about its article.</summary>
/// <param name="Name">The file's name without its date and language: "hello". It may be empty.</param>
internal sealed partial record PostPath(string Name, string? Date, string? Language, bool IsInDrafts)
{
    /// <summary>The name with its date, if it has one: "2024-01-31-hello".</summary>
    public string DatedName { get; private init; } = "";

    public bool IsBundle { get; private init; }

    /// <param name="languages">Those that a folder's name or a file's suffix may stand for.</param>
    public static PostPath Parse(string path, IReadOnlyList<string> languages)
    {
        var folders = path.Split('/', '\\').SkipLast(1).ToList();
        var fileName = Path.GetFileNameWithoutExtension(path);
        var parts = StemAndSuffix().Match(fileName);
        var stem = parts.Groups["stem"].Value;
        var suffix = parts.Groups["suffix"].Value;

        // Hugo keeps a post in post/index.md, which it calls a bundle, and a translation in post.es.md.
        // In node.js.md, though, the suffix is part of the name.
        var isBundle = stem.Equals("index", StringComparison.OrdinalIgnoreCase) && folders.Count > 0;
        var suffixIsLanguage = suffix != "" && (isBundle || languages.Contains(WithoutRegion(suffix)));

        var name = fileName;
        if (isBundle)
        {
            name = folders.Last();
        }
        else if (suffixIsLanguage)
        {
            name = stem;
        }

        var dated = DateAndRest().Match(name);
        var date = dated.Groups["date"];
        return new PostPath(
            Name: dated.Groups["rest"].Value,
            Date: date.Success ? date.Value : null,
            Language: suffixIsLanguage ? suffix : folders.LastOrDefault(languages.Contains),
            IsInDrafts: folders.Contains("_drafts", StringComparer.OrdinalIgnoreCase))
        {
            DatedName = name,
            IsBundle = isBundle,
        };
    }

    /// <summary>Turns "es-MX" or "es_MX" into "es".</summary>
    public static string WithoutRegion(string culture) => culture.Split('-', '_')[0].ToLowerInvariant();

    // "hello.es-MX" has the stem "hello" and the suffix "es-MX".
    [GeneratedRegex(@"^(?<stem>.*?)(\.(?<suffix>[A-Za-z]{2}([-_][A-Za-z]{2})?))?\z", RegexOptions.Singleline)]
    private static partial Regex StemAndSuffix();

    // "2024-01-31-hello" has the date "2024-01-31" and the rest "hello".
    [GeneratedRegex(@"^((?<date>[0-9]{4}-[0-9]{1,2}-[0-9]{1,2})([-_ ]|\z))?(?<rest>.*)", RegexOptions.Singleline)]
    private static partial Regex DateAndRest();
}
