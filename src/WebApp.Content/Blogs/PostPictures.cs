using Microsoft.AspNetCore.Http;
using WebApp.Media;

namespace WebApp.Transfer;

/// <summary>Copies in the pictures that a post links to. It reads only inside the blog, and fetches nothing.</summary>
internal sealed class PostPictures(Blog blog, IImportTarget site, ImportLosses losses)
{
    private static readonly string[] Extensions =
        [".png", ".jpg", ".jpeg", ".gif", ".webp", ".svg", ".avif", ".bmp", ".tif", ".tiff", ".heic", ".ico"];

    // The folders whose files an engine serves from the root of the site.
    private static readonly string[] ServedFolders = ["", "/static", "/assets", "/content", "/public"];

    private readonly Dictionary<(string Path, string OwnerId), PictureResult> _copied = [];

    public static bool IsPicture(string path) => Extensions.Contains(Path.GetExtension(path).ToLowerInvariant());

    /// <returns>The picture's address on this site, or null if it is not copied.</returns>
    public async Task<string?> CopyAsync(string link, BlogPost file, string ownerId, string? ownAddress)
    {
        var path = PlacesToLook(link, file, ownAddress).Select(FindInsideBlog).OfType<string>().FirstOrDefault();
        if (path is null)
        {
            if (!await IsStoredAsync(link))
            {
                losses.Add(LossKind.Picture, file.Path, $"{link} (no such file)");
            }

            return null;
        }

        if (!_copied.TryGetValue((path, ownerId), out var result))
        {
            result = await AddAsync(path, ownerId);
            _copied[(path, ownerId)] = result;
        }

        if (result is PictureResult.Refused refused)
        {
            losses.Add(LossKind.Picture, file.Path, $"{link} ({refused.Reason})");
        }

        return (result as PictureResult.Added)?.Address;
    }

    private async Task<bool> IsStoredAsync(string link) =>
        PictureAddress.TryGetSize(link, out _, out _) && await site.HasPictureAsync(Path.GetFileName(link));

    private async Task<PictureResult> AddAsync(string path, string ownerId)
    {
        try
        {
            await using var content = File.OpenRead(path);
            return await site.AddPictureAsync(content, ownerId);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return new PictureResult.Refused(StatusCodes.Status400BadRequest, "{0}", failure.Message);
        }
    }

    /// <returns>Paths from the blog's root. None of them can climb above it.</returns>
    private IEnumerable<string> PlacesToLook(string link, BlogPost file, string? ownAddress)
    {
        var source = '/' + blog.PathFromRoot(file.FullPath);
        link = link.Replace('\\', '/');
        if (!link.StartsWith('/'))
        {
            // Beside the post, or in a folder that has its name.
            yield return PostAddresses.Resolve(source, link);
            yield return PostAddresses.Resolve(Path.ChangeExtension(source, null) + '/', link);
        }

        // Some themes let a post name the folder of its pictures.
        var folder = file.Header.Setting("media_subpath") ?? file.Header.Setting("img_path");
        string[] addresses =
        [
            blog.WithoutBasePath(PostAddresses.Resolve(ownAddress ?? "/", link)),
            PostAddresses.Resolve("/", link),
            PostAddresses.Resolve("/", $"{folder as string}/{link}"),
        ];
        foreach (var address in addresses.Distinct())
        {
            foreach (var served in ServedFolders)
            {
                yield return served + address;
            }
        }

        // A bundle's picture is served under the post's address. An export keeps its own beside the posts.
        var isUnderPost = ownAddress is not null
            && addresses[0].StartsWith(ownAddress, StringComparison.OrdinalIgnoreCase);
        var fromPost = isUnderPost ? addresses[0][ownAddress!.Length..] : addresses[1];
        yield return PostAddresses.Resolve(source, fromPost.TrimStart('/'));
    }

    /// <summary>A symbolic link is not followed: it could publish any picture on this machine.</summary>
    private string? FindInsideBlog(string pathFromRoot)
    {
        var path = blog.Root;
        foreach (var step in pathFromRoot.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            // On Windows, a backslash would let one step climb out of the blog.
            path = Path.Join(path, step);
            if (step.Contains('\\') || !Path.Exists(path) || new FileInfo(path).LinkTarget is not null)
            {
                return null;
            }
        }

        // Pipes and devices have no length.
        return File.Exists(path) && new FileInfo(path).Length > 0 ? path : null;
    }
}
