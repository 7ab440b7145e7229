namespace WebApp.Pipeline;

public static class ListSettings
{
    /// <summary>Reads an array setting. A comma-separated value, as people write in an environment variable, works too.</summary>
    public static string[] GetList(this IConfiguration configuration, string key) =>
        configuration.GetSection(key).Get<string[]>()
        ?? configuration[key]?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
        ?? [];
}
