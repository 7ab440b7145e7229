using Microsoft.Extensions.Options;

namespace WebApp.Hosting;

/// <summary>Reads the switches. A wrong value stops start-up with the key's name and the cause.</summary>
internal static class Settings
{
    public static bool Has(this IConfiguration settings, string key) =>
        !string.IsNullOrWhiteSpace(settings[key]);

    /// <summary>The choice that the setting names, in any case, or the fallback if it is not set.</summary>
    public static string Choose(this IConfiguration settings, string key, string fallback, string[] choices)
    {
        var value = settings[key];
        if (string.IsNullOrWhiteSpace(value))
        {
            return fallback;
        }

        foreach (var choice in choices)
        {
            if (choice.Equals(value.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return choice;
            }
        }

        throw Wrong(key, $"must be one of {string.Join(", ", choices)}, not '{value}'.");
    }

    public static void Require(this IConfiguration settings, string key, string reason)
    {
        if (!settings.Has(key))
        {
            throw Wrong(key, $"must be set, because {reason}.");
        }
    }

    /// <summary>The type of the inner exception lets an app tell a wrong setting from a bug.</summary>
    public static InvalidOperationException Wrong(string key, string cause)
    {
        var message = $"{key} {cause}";
        return new(message, new OptionsValidationException(key, typeof(IConfiguration), [message]));
    }
}
