namespace Throughline.Tool;

/// <summary>The project file, or the single .cs file, of an app.</summary>
internal sealed record AppProject(string FullPath)
{
    private static readonly EnumerationOptions BelowTheProject = new()
    {
        RecurseSubdirectories = true,
        AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
    };

    private ILookup<string, string>? _filesByName;

    public bool IsSingleFile => FullPath.EndsWith(".cs", StringComparison.OrdinalIgnoreCase);

    public string Name => Path.GetFileName(FullPath);

    public string ShortPath => Shorten(FullPath);

    /// <inheritdoc cref="ProjectFacts"/>
    public ProjectFacts? Facts { get; init; }

    /// <summary>The solution in which it was found, if <c>--project</c> named one.</summary>
    public string? Solution { get; init; }

    /// <summary>The path by which an editor can open one of the app's files from the current folder.</summary>
    public string PathOf(string file) => Find(file) is { } path ? Shorten(path) : file;

    /// <param name="file">A path from the project's folder. An older inspector gives only a name.</param>
    /// <returns>The full path. Null if no file of the project fits, or several do.</returns>
    public string? Find(string file)
    {
        var folder = Path.GetDirectoryName(FullPath)!;
        var path = Path.GetFullPath(file, folder);
        if (File.Exists(path))
        {
            return path;
        }

        _filesByName ??= Directory.GetFiles(folder, "*", BelowTheProject).ToLookup(each => Path.GetFileName(each));
        return _filesByName[file].ToList() is [var only] ? only : null;
    }

    private static string Shorten(string path)
    {
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, path);
        return relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
    }
}
