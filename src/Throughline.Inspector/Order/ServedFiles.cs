using Microsoft.AspNetCore.StaticFiles;
using Microsoft.Extensions.FileProviders;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>Lists files that a StaticFiles stage serves, to try routes and guards against.</summary>
internal static class ServedFiles
{
    private const int EntriesPerFolder = 10;
    private const int MaxEntries = 5_000;

    public static IEnumerable<string> SomePaths(Stage staticFiles)
    {
        var provider = FrameworkState.FileProvider(staticFiles.Instance);
        if (provider is null)
        {
            return [];
        }

        var requestPath = FrameworkState.OptionsOf<StaticFileOptions>(staticFiles.Instance)?.RequestPath.Value;
        return PathsIn(provider, folder: "", depth: 1).Select(path => requestPath + path);
    }

    /// <summary>Every file of a known type, those nearest the root first. A huge folder is cut short.</summary>
    public static IEnumerable<string> ManyPaths(Stage staticFiles)
    {
        var provider = FrameworkState.FileProvider(staticFiles.Instance);
        var options = FrameworkState.OptionsOf<StaticFileOptions>(staticFiles.Instance);
        if (provider is null || options is null)
        {
            yield break;
        }

        var types = options.ContentTypeProvider ?? new FileExtensionContentTypeProvider();
        var folders = new Queue<string>([""]);
        var entriesLeft = MaxEntries;
        while (entriesLeft > 0 && folders.TryDequeue(out var folder))
        {
            foreach (var entry in provider.GetDirectoryContents(folder).Take(MaxEntries / 10))
            {
                entriesLeft--;
                var path = $"{folder}/{entry.Name}";
                if (entry.IsDirectory)
                {
                    folders.Enqueue(path);
                }
                else if (options.ServeUnknownFileTypes || types.TryGetContentType(path, out _))
                {
                    yield return options.RequestPath.Value + path;
                }
            }
        }
    }

    private static IEnumerable<string> PathsIn(IFileProvider provider, string folder, int depth)
    {
        foreach (var entry in provider.GetDirectoryContents(folder).Take(EntriesPerFolder))
        {
            var path = $"{folder}/{entry.Name}";
            if (!entry.IsDirectory)
            {
                yield return path;
            }
            else if (depth > 0)
            {
                foreach (var inner in PathsIn(provider, path, depth - 1))
                {
                    yield return inner;
                }
            }
        }
    }
}
