namespace WebApp.Data;

/// <summary>
/// Files that only the site's own user may read, whatever the folder around them allows.
/// On Windows a file takes its folder's permissions.
/// </summary>
internal static class PrivateFiles
{
    private const UnixFileMode ReadWrite = UnixFileMode.UserRead | UnixFileMode.UserWrite;
    private const UnixFileMode OwnerOnly = ReadWrite | UnixFileMode.UserExecute;

    /// <summary>Creates an empty file. Whatever writes to it afterwards keeps its permissions.</summary>
    public static void Create(string path) => Open(path, FileMode.CreateNew).Dispose();

    public static FileStream Open(string path, FileMode mode)
    {
        var options = new FileStreamOptions { Mode = mode, Access = FileAccess.Write, Share = FileShare.None };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = ReadWrite;
        }

        return new FileStream(path, options);
    }

    /// <summary>Creates a folder. One that exists is left as it is.</summary>
    public static DirectoryInfo CreateFolder(string path) =>
        OperatingSystem.IsWindows() ? Directory.CreateDirectory(path) : Directory.CreateDirectory(path, OwnerOnly);

    /// <summary>Takes everyone else's permissions from a file or folder, if it exists.</summary>
    public static void Restrict(string path)
    {
        try
        {
            if (!OperatingSystem.IsWindows() && Path.Exists(path))
            {
                File.SetUnixFileMode(path, File.GetUnixFileMode(path) & OwnerOnly);
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It belongs to another user, or its file system has no permissions to set.
        }
    }

    /// <summary>Writes a file of some size and deletes it, which fails on a read-only or a full disk.</summary>
    public static void RequireWritable(string folder)
    {
        try
        {
            var path = Path.Combine(folder, Path.GetRandomFileName());
            using var probe = File.Create(path, bufferSize: 0, FileOptions.DeleteOnClose);
            probe.Write(new byte[64 * 1024]);
        }
        catch (Exception cause) when (cause is IOException or UnauthorizedAccessException)
        {
            throw new SetupException(
                $"Data:Directory: '{folder}' cannot be written to. "
                + $"Check its permissions and the free space on its disk. {cause.Message}",
                cause);
        }
    }
}
