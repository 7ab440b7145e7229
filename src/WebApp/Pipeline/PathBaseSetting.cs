namespace WebApp.Pipeline;

internal static class PathBaseSetting
{
    /// <summary>The prefix that the site is mounted under, such as <c>/blog</c>. Usually there is none.</summary>
    public static PathString Read(IConfiguration configuration)
    {
        var pathBase = configuration["PathBase"];
        if (!string.IsNullOrEmpty(pathBase) && !pathBase.StartsWith('/'))
        {
            throw new SetupException($"PathBase is '{pathBase}', but it must start with a slash.");
        }

        return pathBase;
    }
}
