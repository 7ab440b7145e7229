using Microsoft.Extensions.FileProviders;

namespace WebApp.Pipeline;

/// <summary>Files that can be added after the build, which <c>MapStaticAssets</c> would not know about.</summary>
public static class Downloads
{
    public const string Path = "/downloads";

    private static readonly PhysicalFileProvider Folder = new(System.IO.Path.Combine(AppContext.BaseDirectory, "Downloads"));

    public static StaticFileOptions Files => new() { RequestPath = Path, FileProvider = Folder };
}
