namespace WebApp.Profiles;

/// <summary>The names at the site's root that a profile must not take.</summary>
public interface IReservedNames
{
    /// <summary>Whether a route, a file or a culture starts with this name.</summary>
    bool IsRoute(string name);

    /// <summary>
    /// Whether the site itself answers <c>/{name}</c>. If only longer routes start with the name, its holder keeps it.
    /// </summary>
    bool IsWholeRoute(string name) => IsRoute(name);

    /// <summary>Whether it is a route, with or without a culture, or an imported rewrite rule answers for it.</summary>
    bool IsReserved(string name);

    /// <summary>Whether <c>/{culture}/{name}</c> is a page.</summary>
    bool IsPage(string name) => false;
}
