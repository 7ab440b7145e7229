using Microsoft.Extensions.FileProviders;
using Throughline.Inspector.Stages;

namespace Throughline.Inspector.Order;

/// <summary>Lists a few of the files that a StaticFiles stage serves: enough to try routes against.</summary>
internal static class ServedFiles
{
    private const int EntriesPerFolder = 10;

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
