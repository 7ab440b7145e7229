namespace Throughline.Tool;

/// <summary>The project file, or the single .cs file, of an app.</summary>
internal sealed record AppProject(string FullPath)
{
    private static readonly EnumerationOptions BelowTheProject = new()
    {
        RecurseSubdirectories = true,
        AttributesToSkip = FileAttributes.Hidden | FileAttributes.ReparsePoint,
    };

    public bool IsSingleFile => FullPath.EndsWith(".cs", StringComparison.OrdinalIgnoreCase);

    public string Name => Path.GetFileName(FullPath);

    public string ShortPath => Shorten(FullPath);

    /// <inheritdoc cref="ProjectFacts"/>
    public ProjectFacts? Facts { get; init; }

    /// <summary>The solution in which it was found, if <c>--project</c> named one.</summary>
    public string? Solution { get; init; }

    /// <summary>
    /// The path by which an editor can open one of the app's files from the current folder. A name that
    /// fits no file of the project, or several, stays as it is.
    /// </summary>
    public string PathOf(string fileName)
    {
        if (fileName == Path.GetFileName(FullPath))
        {
            return Shorten(FullPath);
        }

        var folder = Path.GetDirectoryName(FullPath)!;
        var besideTheProject = Path.Combine(folder, fileName);
        if (File.Exists(besideTheProject))
        {
            return Shorten(besideTheProject);
        }

        var matches = Directory.GetFiles(folder, Path.GetFileName(fileName), BelowTheProject);
        return matches.Length == 1 ? Shorten(matches[0]) : fileName;
    }

    private static string Shorten(string path)
    {
        var relative = Path.GetRelativePath(Environment.CurrentDirectory, path);
        return relative.StartsWith("..", StringComparison.Ordinal) ? path : relative;
    }
}
