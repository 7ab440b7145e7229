namespace WebApp.Hosting;

/// <summary>Reads the switches. A wrong value stops start-up with the key's name and the cause.</summary>
internal static class Settings
{
    public static bool Has(this IConfiguration settings, string key) => !string.IsNullOrWhiteSpace(settings[key]);

    public static string Choose(this IConfiguration settings, string key, string fallback, string[] choices) => !settings.Has(key)
        ? fallback
        : Array.Find(choices, choice => choice.Equals(settings[key]!.Trim(), StringComparison.OrdinalIgnoreCase))
            ?? throw Wrong(key, $"must be one of {string.Join(", ", choices)}, not '{settings[key]}'.");

    public static void Require(this IConfiguration settings, string key, string reason)
    {
        if (!settings.Has(key))
        {
            throw Wrong(key, $"must be set, because {reason}.");
        }
    }

    public static InvalidOperationException Wrong(string key, string cause, Exception? inner = null) => new($"{key} {cause}", inner);
}
