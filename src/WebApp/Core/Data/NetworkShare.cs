namespace WebApp.Data;

/// <summary>
/// SQLite's write-ahead log needs memory that all its users share, which a network share cannot give.
/// </summary>
internal static partial class NetworkShare
{
    /// <summary>Whether the file is on a share. If so, it logs a warning.</summary>
    public static bool Holds(string file, ILogger logger)
    {
        // On Azure App Service all of HOME is one, though it may look like a local disk.
        var isAppService = Environment.GetEnvironmentVariable("WEBSITE_SITE_NAME") is not null;
        var home = Environment.GetEnvironmentVariable("HOME");
        var isInHome = home is not null && file.StartsWith(home, StringComparison.OrdinalIgnoreCase);

        var isUncPath = file.StartsWith(@"\\", StringComparison.Ordinal);
        var isShare = (isAppService && isInHome) || isUncPath || new DriveInfo(file).DriveType == DriveType.Network;
        if (isShare)
        {
            LogShare(logger, file);
        }

        return isShare;
    }

    [LoggerMessage(LogLevel.Warning, "Data:Directory: {File} is on a network share, so SQLite runs without WAL. "
        + "Readers wait for writers, and the share's locks may fail. Use a local disk or a database server.")]
    private static partial void LogShare(ILogger logger, string file);
}
