using System.Globalization;
using Microsoft.AspNetCore.Localization;
using Microsoft.Extensions.Primitives;

namespace WebApp.Localization;

/// <summary>The cultures that the site speaks. The first is the default.</summary>
public static class Cultures
{
    public static IReadOnlyList<string> Languages { get; } = ["en", "es"];

    public static IReadOnlyList<string> Names { get; } = [.. Languages, "en-US", "es-ES"];

    /// <summary>The page's culture, once the localization filter has run.</summary>
    public static string Current => CultureInfo.CurrentUICulture.Name;

    public static string CurrentLanguage => CultureInfo.CurrentUICulture.TwoLetterISOLanguageName;

    /// <summary>Keeps the page's culture on a link to an address that has none in its path.</summary>
    internal static QueryString CurrentAsQuery => QueryString.Create(CultureRoutes.Key, Current);

    /// <summary>The supported culture of that name, in its proper letter case.</summary>
    public static string? Find(ReadOnlySpan<char> name)
    {
        foreach (var culture in Names)
        {
            if (name.Equals(culture, StringComparison.OrdinalIgnoreCase))
            {
                return culture;
            }
        }

        return null;
    }

    /// <summary>The culture that a path starts with, and the rest of that path.</summary>
    public static (string? Culture, PathString Remainder) Split(PathString path)
    {
        foreach (var culture in Names)
        {
            if (path.StartsWithSegments('/' + culture, out var rest))
            {
                return (culture, rest);
            }
        }

        return (null, path);
    }

    /// <summary>
    /// For an address with no culture in its path: <c>?culture=</c>, the saved choice, then the browser's languages.
    /// </summary>
    public static string PreferredBy(HttpRequest request)
    {
        if (Find(request.Query[CultureRoutes.Key].ToString()) is string linked)
        {
            return linked;
        }

        var wanted = new List<StringSegment>();
        var cookie = request.Cookies[CookieRequestCultureProvider.DefaultCookieName];
        if (cookie is not null)
        {
            wanted.AddRange(CookieRequestCultureProvider.ParseCookieValue(cookie)?.UICultures ?? []);
        }

        wanted.AddRange(request.GetTypedHeaders().AcceptLanguage
            .Where(language => language.Quality != 0)
            .OrderByDescending(language => language.Quality ?? 1)
            .Select(language => language.Value));

        foreach (var name in wanted)
        {
            // The site has no "es-MX", so that falls back to "es".
            var language = name.Split(['-']).First();
            var culture = Find(name) ?? Find(language);
            if (culture is not null)
            {
                return culture;
            }
        }

        return Names[0];
    }
}
