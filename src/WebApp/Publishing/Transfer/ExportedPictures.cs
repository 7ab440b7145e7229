using WebApp.Data;

namespace WebApp.Transfer;

/// <summary>Writes the pictures that an article shows to <c>_media/</c>, where an import looks for them.</summary>
internal static class ExportedPictures
{
    public static async Task WriteAsync(string folder, string name, byte[] bytes)
    {
        var media = PrivateFiles.CreateFolder(Path.Combine(folder, "_media")).FullName;
        var partial = Path.Combine(media, $".{Guid.NewGuid():N}.partial");
        PrivateFiles.Create(partial);
        await File.WriteAllBytesAsync(partial, bytes);
        File.Move(partial, Path.Combine(media, name), overwrite: true);
    }
}
