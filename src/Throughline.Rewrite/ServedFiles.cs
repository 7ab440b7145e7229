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
