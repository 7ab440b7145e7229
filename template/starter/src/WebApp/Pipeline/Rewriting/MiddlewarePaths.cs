namespace WebApp.Pipeline.Rewriting;

/// <summary>Paths that middleware answers. They are not endpoints, so routing cannot list them.</summary>
internal static class MiddlewarePaths
{
    /// <summary>Nobody can take one of these as a vanity URL.</summary>
    public static readonly string[] All = [Ping.Path];

    /// <summary>Where a directory browser lists files. A directory's address keeps its trailing slash.</summary>
    public static readonly string[] Directories = [];
}
