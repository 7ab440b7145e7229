using System.Reflection.Metadata;

namespace Throughline.Inspector.Source;

/// <summary>The folder in which a project was built. Paths start there, so none names the machine.</summary>
internal sealed class ProjectFolder(string path)
{
    private readonly string[] _folders = Split(path);

    public static ProjectFolder Of(MetadataReader symbols)
    {
        var files = symbols.Documents
            .Select(document => symbols.GetString(symbols.GetDocument(document).Name).Replace('\\', '/'))
            .ToLookup(file => file.Contains("/obj/", StringComparison.Ordinal));
        var (generated, written) = (files[true], files[false]);

        // The SDK generates files in the project's obj folder, unless the build puts that folder elsewhere.
        var aboveObj = generated
            .Select(file => file[..(file.LastIndexOf("/obj/", StringComparison.Ordinal) + 1)])
            .FirstOrDefault(folder => written.Any(file => file.StartsWith(folder, StringComparison.Ordinal)));
        var highestFile = written.MinBy(file => Split(file).Length) ?? "";
        return new ProjectFolder(aboveObj ?? highestFile[..(highestFile.LastIndexOf('/') + 1)]);
    }

    /// <summary>Such as <c>Orders/Api.cs</c>, or <c>../Shop.Admin/Api.cs</c> in another project.</summary>
    public string PathTo(string file)
    {
        var parts = Split(file);
        var shared = _folders.Zip(parts).TakeWhile(pair => pair.First == pair.Second).Count();

        // With no folder in common, the way to the file would spell out its whole path.
        if (shared == 0)
        {
            return parts[^1];
        }

        return string.Join('/', Enumerable.Repeat("..", _folders.Length - shared).Concat(parts.Skip(shared)));
    }

    /// <summary>The build may be another system's, so either slash counts. A drive is no folder.</summary>
    private static string[] Split(string path) =>
        [.. path.Split('/', '\\').Where(part => part != "" && !part.EndsWith(':'))];
}
