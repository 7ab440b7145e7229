using Microsoft.Extensions.FileProviders;
using Microsoft.Extensions.Primitives;

namespace Throughline.Rewrite;

/// <summary>The files that the app serves, by their address: those of wwwroot and of the browsable folders.</summary>
internal sealed class ServedFiles(IFileProvider webRoot, BrowsableFolder[] folders) : IFileProvider
{
    public IFileProvider WebRoot => webRoot;

    public ServedFiles WithWebRoot(IFileProvider other) => other == webRoot ? this : new(other, folders);

    public IFileInfo GetFileInfo(string subpath) =>
        FindFolder(subpath, out var rest) is { } folder ? folder.GetFileInfo(rest) : webRoot.GetFileInfo(subpath);

    public IDirectoryContents GetDirectoryContents(string subpath) =>
        FindListing(subpath) ?? webRoot.GetDirectoryContents(subpath);

    public IChangeToken Watch(string filter) => NullChangeToken.Singleton;

    public bool IsListing(string path) => FindListing(path) is not null;

    public bool IsInBrowsableFolder(string path) => FindFolder(path, out _) is not null;

    public bool Exists(string path) => GetFileInfo(path).Exists || IsListing(path);

    /// <summary>The path with each name as the disk has it. Null if it names no file or listing, in any case.</summary>
    public string? FindSpelling(string path)
    {
        var spelled = FindFolder(path, out var rest) is null ? "" : FolderPathOf(path);
        rest = spelled == "" ? path : rest;

        // A disk that minds letter case finds a file by its own name only, so no folder needs to be read.
        var diskMindsCase = !Exists(spelled + rest.ToUpperInvariant()) || !Exists(spelled + rest.ToLowerInvariant());
        if (diskMindsCase && Exists(path))
        {
            return spelled + rest;
        }

        foreach (var segment in rest.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            // Windows ignores dots and spaces at the end of a name.
            var name = GetDirectoryContents(spelled + "/")
                .Select(entry => entry.Name)
                .OrderBy(name => name != segment)
                .FirstOrDefault(name => name.Equals(segment.TrimEnd('.', ' '), StringComparison.OrdinalIgnoreCase));
            if (name is null)
            {
                return null;
            }

            spelled += "/" + name;
        }

        return path.EndsWith('/') ? spelled + "/" : spelled;
    }

    private string FolderPathOf(string path) =>
        folders.First(folder => new PathString(path).StartsWithSegments(folder.RequestPath)).RequestPath.Value ?? "";

    private IDirectoryContents? FindListing(string path) =>
        FindFolder(path, out var rest)?.GetDirectoryContents(rest) is { Exists: true } listing ? listing : null;

    private IFileProvider? FindFolder(string path, out string rest)
    {
        var address = new PathString(path.StartsWith('/') ? path : "");
        foreach (var folder in folders)
        {
            if (address.StartsWithSegments(folder.RequestPath, out var remaining))
            {
                rest = remaining.Value ?? "";
                return folder.FileProvider;
            }
        }

        rest = "";
        return null;
    }
}
