using System.Globalization;

namespace WebApp.Localization;

public static class Languages
{
    /// <summary>The first is the default. Each other one has a SharedResource file of translations.</summary>
    public static string[] All => ["en", "es"];

    /// <summary>A regular expression that matches any of them, for the route's constraint.</summary>
    public static string Pattern => string.Join('|', All);

    /// <summary>The language of this request, once <see cref="LocalizationPipeline"/> has set it.</summary>
    public static string Current => CultureInfo.CurrentUICulture.Name;
}
