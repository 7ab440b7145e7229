namespace WebApp.Transfer;

/// <summary>Where a file stands in a Jekyll blog, and the <c>defaults</c> that apply to it there.</summary>
internal sealed class JekyllFile
{
    private readonly Blog _blog;
    private readonly string[] _steps;

    // The position in _steps of _posts or another collection's folder, or -1 for a page.
    private readonly int _collectionStep;

    public JekyllFile(Blog blog, string fullPath)
    {
        _blog = blog;
        var source = System.IO.Path.Join(blog.Root, blog.Settings.Setting("source") as string);
        Path = System.IO.Path.GetRelativePath(source, fullPath).Replace('\\', '/');
        _steps = Path.Split('/');

        var folder = WithoutLeadingSlash(blog.Settings.Setting("collections_dir") as string ?? "").TrimEnd('/');
        CollectionsFolder = folder is "" or "." ? "" : folder + '/';

        var collections = blog.Settings.Setting("collections") is FrontMatter named
            ? named.Keys
            : blog.Settings.Words("collections");
        var isInCollection = collections.Any(name =>
            Path.StartsWith($"{CollectionsFolder}_{name}/", StringComparison.Ordinal));
        _collectionStep = isInCollection ? CollectionsFolder.Count('/') : Array.IndexOf(_steps, "_posts");
    }

    /// <summary>From the blog's source folder, with forward slashes.</summary>
    public string Path { get; }

    /// <summary>Empty, or the folder that holds the collections, with a trailing slash.</summary>
    public string CollectionsFolder { get; }

    /// <summary>"posts" or another collection's name. Null for a page.</summary>
    public string? Collection => _collectionStep < 0 ? null : _steps[_collectionStep][1..];

    /// <summary>The folders above <c>_posts</c>, which are categories too.</summary>
    public IEnumerable<string> FoldersAbove => _steps.Take(_collectionStep).Skip(CollectionsFolder.Count('/'));

    public static string WithoutLeadingSlash(string path) =>
        path.StartsWith("./", StringComparison.Ordinal) ? path[2..] : path.TrimStart('/');

    /// <summary>
    /// What Jekyll filters on its way to the file: each folder by its name, but a collection's file by its
    /// whole path inside the collection.
    /// </summary>
    public IEnumerable<(string Path, string Entry)> Entries()
    {
        var filteredByName = Collection is null ? _steps.Length : _collectionStep;
        var first = Collection is null ? 0 : CollectionsFolder.Count('/');
        for (var step = first; step < filteredByName; step++)
        {
            yield return (string.Join('/', _steps[..(step + 1)]), _steps[step]);
        }

        if (Collection is not null)
        {
            yield return (Path, string.Join('/', _steps[(_collectionStep + 1)..]));
        }
    }

    /// <summary>The defaults that decide a key. The longest path wins, then a type, then the last.</summary>
    /// <exception cref="UnclearSettingException">A scope's path is not a valid pattern.</exception>
    public FrontMatter? DefaultsWith(string key) => _blog.Settings.Mappings("defaults")
        .Where(entry => entry.Setting("values") is FrontMatter values && values.Keys.Contains(key))
        .Where(Applies)
        .OrderBy(entry => ScopePath(entry).Length)
        .ThenBy(entry => entry.Setting("scope", "type") is not null)
        .Select(entry => entry.Setting("values") as FrontMatter)
        .LastOrDefault();

    private static string ScopePath(FrontMatter entry) =>
        WithoutLeadingSlash(entry.Setting("scope", "path") as string ?? "");

    private bool Applies(FrontMatter entry)
    {
        var ownType = Collection ?? "pages";
        var isOwnType = entry.Setting("scope", "type") is not string type || type == ownType || type + 's' == ownType;

        // A scope may name its path with or without the collections' folder.
        var scope = ScopePath(entry);
        return isOwnType && (scope == "." || IsUnder(scope) || IsUnder(CollectionsFolder + scope));
    }

    private bool IsUnder(string scope) => scope.Contains('*')
        ? Glob.IsMatch(scope + "**", Path)
        : Path.StartsWith(scope, StringComparison.Ordinal);
}
