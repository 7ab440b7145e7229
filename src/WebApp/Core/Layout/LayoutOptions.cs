namespace WebApp.Layout;

/// <param name="Text">English, and a key in the site's translations.</param>
/// <param name="Path">As in a route: <c>about</c> is under the page's culture, and <c>/robots.txt</c> is not.</param>
internal sealed record NavigationLink(string Text, string Path);

/// <summary>What features add to the frame around every page, with <c>Configure&lt;LayoutOptions&gt;</c>.</summary>
internal sealed class LayoutOptions
{
    /// <summary>One sentence about the site, for the footer and for search engines.</summary>
    public string? Tagline { get; set; }

    public List<NavigationLink> HeaderLinks { get; } = [];

    public List<NavigationLink> FooterLinks { get; } = [];
}
